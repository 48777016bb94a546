import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.StringJoiner;
import java.util.concurrent.Callable;

/** One visit to a database with real HSQLDB. visitor.mjs describes the arguments. */
public class Visitor {
  public static void main(String[] arguments) throws Exception {
    Connection connection = DriverManager.getConnection(arguments[1], "SA", "");
    Statement statement = connection.createStatement();
    if (arguments[0].equals("ask")) {
      ResultSet rows = statement.executeQuery(arguments[2]);
      StringJoiner cells = new StringJoiner("|");
      rows.next();
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) cells.add(rows.getString(i));
      System.out.println(cells + "\t" + peakKilobytes());
    } else {
      PreparedStatement insert =
          connection.prepareStatement("INSERT INTO visit (page, note) VALUES (?, 'seen')");
      int count = Integer.parseInt(arguments[2]);
      double commits = bestOfThree(() -> {
        for (int page = 0; page < count; page++) {
          insert.setInt(1, page);
          insert.execute();
        }
        return true;
      });
      double checkpoint = bestOfThree(() -> insert.execute() || statement.execute("CHECKPOINT"));
      System.out.println(commits + "\t" + checkpoint);
    }
    statement.execute("SHUTDOWN IMMEDIATELY");
  }

  private static double bestOfThree(Callable<Boolean> work) throws Exception {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      work.call();
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e6;
  }

  /** Only Linux tells it. */
  private static String peakKilobytes() throws Exception {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) return "NaN";
    return Files.readString(status).replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1");
  }
}
