package check;

import java.util.Random;
import robocode.*;

/** Gives orders at random and prints them, so that our simulator can be given the same. */
public class Puppet extends AdvancedRobot {
    private static final double[] ODD = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e-7, 1e300,
    };
    private Random random;
    private double enemy;

    public void run() {
        random = new Random(31L * getRoundNum() + getName().hashCode());
        boolean quiet = getRoundNum() == 0;  // a round that the inactivity rule must end
        boolean charging = getRoundNum() % 2 == 1;
        while (true) {
            if (chance(quiet ? 0.01 : 0.1)) setAhead(order("distance_left", pick(charging ? 300 : 60)));
            if (chance(0.1)) {
                double at = robocode.util.Utils.normalRelativeAngle(enemy - getHeadingRadians());
                double square = Math.PI / 2 - getHeadingRadians() % (Math.PI / 2);
                setTurnRightRadians(order("turn_left", charging ? at : chance(0.2) ? square : pick(2)));
            }
            if (chance(0.4)) {
                double at = robocode.util.Utils.normalRelativeAngle(enemy - getGunHeadingRadians());
                setTurnGunRightRadians(order("gun_left", chance(0.8) ? at + pick(0.05) : pick(3)));
            }
            if (chance(0.2)) setTurnRadarRightRadians(order("radar_left", pick(6)));
            if (chance(0.01)) setMaxVelocity(order("top_speed", chance(0.5) ? 8 : 8 * random.nextDouble()));
            if (chance(0.01)) setAdjustGunForRobotTurn(order("steady_gun", random.nextInt(2)) > 0);
            if (chance(0.01)) setAdjustRadarForGunTurn(order("steady_radar", random.nextInt(2)) > 0);
            if (!quiet && chance(0.3)) setFire(order("shot", 0.01 + 3.5 * random.nextDouble()));
            execute();
        }
    }

    public void onScannedRobot(ScannedRobotEvent e) {
        enemy = getHeadingRadians() + e.getBearingRadians();
        order("sees", 1);
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private double pick(double limit) {
        return chance(0.1) ? ODD[random.nextInt(ODD.length)] : limit * (2 * random.nextDouble() - 1);
    }

    private double order(String name, double value) {
        out.println("order " + getTime() + " " + name + " " + value);
        return value;
    }
}
