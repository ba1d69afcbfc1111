package check;

import java.util.Random;
import robocode.*;

/** A plain Robot, which walls do not harm and whose aim is assisted. It prints its orders. */
public class Plain extends Robot {
    public void run() {
        Random random = new Random(getRoundNum());
        while (true) {
            turnGunRight(angle("gun_left", 700 * random.nextDouble() - 350));
            ahead(order("distance_left", 900 * random.nextDouble() - 450));
            turnRight(angle("turn_left", 200 * random.nextDouble() - 100));
        }
    }

    public void onScannedRobot(ScannedRobotEvent e) {
        order("sees", 1);
        fire(order("shot", 2));
    }

    private double angle(String name, double degrees) {
        order(name, Math.toRadians(degrees));
        return degrees;
    }

    private double order(String name, double value) {
        out.println("order " + getTime() + " " + name + " " + value);
        return value;
    }
}
