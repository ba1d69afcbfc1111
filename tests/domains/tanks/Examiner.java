package check;

import java.util.Scanner;
import robocode.*;

/**
 * Shows exported robots a situation from each line of input, and prints what they order.
 * The robots under test extend this class in place of AdvancedRobot.
 */
public class Examiner extends AdvancedRobot {
    private static double[] given;
    private static double move, turn, gun, shot;

    public double getEnergy() { return given[0]; }
    public double getX() { return given[1]; }
    public double getDistanceRemaining() { return given[2]; }
    public void setAhead(double value) { move = value; }
    public void setTurnRightRadians(double value) { turn = value; }
    public void setTurnGunRightRadians(double value) { gun = value; }
    public Bullet setFireBullet(double value) { shot = value; return null; }

    public static void main(String[] names) throws Exception {
        Scanner input = new Scanner(System.in);
        while (input.hasNextLine()) {
            String[] words = input.nextLine().split(" ");
            given = new double[words.length];
            for (int i = 0; i < words.length; i++) given[i] = Double.parseDouble(words[i]);
            for (String name : names) {
                shot = 0;
                Examiner robot = (Examiner) Class.forName(name).getConstructor().newInstance();
                robot.onScannedRobot(new ScannedRobotEvent("enemy", 1, 1, 1, 1, 1, false));
                System.out.println(move + " " + turn + " " + gun + " " + shot);
            }
        }
    }
}
