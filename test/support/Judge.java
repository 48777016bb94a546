import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets tests question real HSQLDB. A request and its reply are each one line of URL-encoded words
 * with a space between them; "!" stands for NULL. judge.mjs is the other end.
 */
public class Judge {
  private static final Set<String> BYTES = Set.of("BINARY", "VARBINARY", "LONGVARBINARY", "BLOB");
  private final Map<String, Connection> connections = new HashMap<>();
  private final Map<String, Started> started = new HashMap<>();

  /** A statement in a thread of its own. A session that waits for others does so on its latch. */
  private static class Started {
    final CompletableFuture<List<String>> answer = new CompletableFuture<>();
    Thread thread;
    Object latch;

    boolean isAtRest() throws ReflectiveOperationException {
      if (answer.isDone()) return true;
      Number count = (Number) latch.getClass().getMethod("getCount").invoke(latch);
      return count.intValue() > 0 && thread.getState() == Thread.State.WAITING;
    }
  }

  public static void main(String[] arguments) throws Exception {
    PrintStream replies = System.out;
    System.setOut(System.err);
    Class.forName("org.hsqldb.jdbcDriver");
    Judge judge = new Judge();
    new BufferedReader(new InputStreamReader(System.in))
        .lines()
        .forEach(line -> replies.println(encode(judge.reply(decode(line)))));
    Runtime.getRuntime().halt(0);
  }

  private static List<String> decode(String line) {
    List<String> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) words.add(URLDecoder.decode(word, StandardCharsets.UTF_8));
    return words;
  }

  private static String encode(List<String> words) {
    List<String> encoded = new ArrayList<>();
    for (String word : words) {
      encoded.add(word == null ? "!" : URLEncoder.encode(word, StandardCharsets.UTF_8));
    }
    return String.join(" ", encoded);
  }

  private List<String> reply(List<String> request) {
    String name = request.get(1);
    try {
      if (request.get(0).equals("execute")) return execute(connections.get(name), request.get(2));
      if (request.get(0).equals("start")) return start(name, request.get(2));
      if (request.get(0).equals("poll")) return poll(name);
      started.remove(name);
      if (request.get(0).equals("close")) connections.remove(name).close();
      else connections.put(name, DriverManager.getConnection(request.get(2), request.get(3), request.get(4)));
      return List.of("count", "0");
    } catch (SQLException error) {
      return List.of("error", "" + error.getSQLState(), "" + error.getMessage());
    } catch (ReflectiveOperationException | RuntimeException | StackOverflowError error) {
      return List.of("error", "crash", error.toString());
    }
  }

  /** Runs a statement that may have to wait for another connection. */
  private List<String> start(String name, String sql) throws ReflectiveOperationException {
    Connection connection = connections.get(name);
    Object session = connection.getClass().getMethod("getSession").invoke(connection);
    Field latch = session.getClass().getDeclaredField("latch");
    latch.setAccessible(true);
    Started statement = new Started();
    statement.latch = latch.get(session);
    statement.thread = new Thread(() -> statement.answer.complete(reply(List.of("execute", name, sql))));
    statement.thread.start();
    started.put(name, statement);
    return List.of("count", "0");
  }

  /** Answers once every statement has ended or waits. One that ends may wake one already passed. */
  private List<String> poll(String name) throws ReflectiveOperationException {
    for (int calm = 0; calm < 3; calm++) {
      for (Started each : started.values()) {
        for (; !each.isAtRest(); calm = 0) {
          long worked = ManagementFactory.getThreadMXBean().getThreadCpuTime(each.thread.getId());
          if (worked > 1_000_000_000) return List.of("error", "spins", "A statement never ends");
          LockSupport.parkNanos(100_000);
        }
      }
    }
    return started.get(name).answer.getNow(List.of("waits"));
  }

  private static List<String> execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      boolean hasRows = statement.execute(sql);
      if (!hasRows) return List.of("count", "" + statement.getUpdateCount());
      ResultSet rows = statement.getResultSet();
      ResultSetMetaData columns = rows.getMetaData();
      int width = columns.getColumnCount();
      List<String> words = new ArrayList<>(List.of("rows", "" + width));
      for (int i = 1; i <= width; i++) words.add(columns.getColumnLabel(i));
      for (int i = 1; i <= width; i++) words.add(columns.getColumnTypeName(i));
      while (rows.next()) {
        for (int i = 1; i <= width; i++) words.add(cell(rows, i, columns.getColumnTypeName(i)));
      }
      return words;
    }
  }

  private static String cell(ResultSet rows, int column, String typeName) throws SQLException {
    if (typeName.equals("OTHER")) return rows.getObject(column) == null ? null : "object";
    if (!BYTES.contains(typeName)) return rows.getString(column);
    byte[] bytes = rows.getBytes(column);
    return rows.wasNull() ? null : HexFormat.of().formatHex(bytes);
  }
}
