import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;

/** The least that a JVM must do to print the answer of a query: URL SQL. */
public class OneStatement {
  public static void main(String[] words) throws Exception {
    try (Connection connection = DriverManager.getConnection(words[0], "SA", "");
        ResultSet rows = connection.createStatement().executeQuery(words[1])) {
      while (rows.next()) System.out.println(rows.getString(1));
    }
  }
}
