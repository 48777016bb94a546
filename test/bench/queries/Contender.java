import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/**
 * Times real HSQLDB inside its JVM. A request is a line of an action, SQL and its arguments, with
 * tabs between them. The reply is a line of milliseconds and a count, or of rows.
 */
public class Contender {
  private static Connection connection;

  public static void main(String[] arguments) throws Exception {
    connection = DriverManager.getConnection(arguments[0], "SA", "");
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = requests.readLine()) != null; ) {
      String[] words = line.split("\t");
      try (PreparedStatement statement = connection.prepareStatement(words[1])) {
        System.out.println(
            switch (words[0]) {
              case "rows" -> rows(statement);
              case "load" -> load(statement, words);
              default -> time(statement, Integer.parseInt(words[2]));
            });
      } catch (SQLException error) {
        System.out.println("!" + error.getMessage().replace('\n', ' '));
      }
    }
  }

  private static String rows(PreparedStatement statement) throws SQLException {
    List<String> rows = new ArrayList<>();
    if (!statement.execute()) return "";
    ResultSet result = statement.getResultSet();
    String[] cells = new String[result.getMetaData().getColumnCount()];
    while (result.next()) {
      for (int i = 0; i < cells.length; i++) cells[i] = result.getString(i + 1);
      rows.add(String.join("|", cells));
    }
    return String.join("\t", rows);
  }

  private static String load(PreparedStatement statement, String[] words) throws SQLException {
    List<Object[]> rows = new ArrayList<>();
    for (int at = 2; at < words.length; at++) {
      String[] cells = words[at].split("\\|");
      Object[] row = new Object[cells.length];
      for (int i = 0; i < row.length; i++) {
        boolean whole = statement.getParameterMetaData().getParameterType(i + 1) == Types.INTEGER;
        row[i] = whole ? Integer.valueOf(cells[i]) : cells[i];
      }
      rows.add(row);
    }
    long start = System.nanoTime();
    for (Object[] row : rows) {
      for (int i = 0; i < row.length; i++) statement.setObject(i + 1, row[i]);
      statement.addBatch();
    }
    statement.executeBatch();
    return (System.nanoTime() - start) / 1e6 + "\t" + rows.size();
  }

  private static String time(PreparedStatement statement, int times) throws SQLException {
    int parameters = statement.getParameterMetaData().getParameterCount();
    long count = 0;
    long start = System.nanoTime();
    for (int n = 0; n < times; n++) {
      for (int i = 1; i <= parameters; i++) statement.setInt(i, n);
      if (!statement.execute()) {
        count += statement.getUpdateCount();
        continue;
      }
      ResultSet result = statement.getResultSet();
      for (int width = result.getMetaData().getColumnCount(); result.next(); count++) {
        for (int i = 1; i <= width; i++) result.getObject(i);
      }
    }
    return (System.nanoTime() - start) / 1e6 + "\t" + count;
  }
}
