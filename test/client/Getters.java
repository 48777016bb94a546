import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.lang.reflect.InvocationTargetException;

/** For each SQL expression among the arguments, prints a line of what the named getters give. */
public class Getters {
  public static void main(String[] arguments) throws Exception {
    Connection connection = DriverManager.getConnection("jdbc:hsqldb:mem:getters", "SA", "");
    for (int index = 1; index < arguments.length; index++) {
      ResultSet rows = connection.createStatement().executeQuery("VALUES " + arguments[index]);
      rows.next();
      for (String getter : arguments[0].split(",")) System.out.print(read(rows, getter) + "\t");
      System.out.println();
    }
  }

  private static String read(ResultSet rows, String getter) throws Exception {
    try {
      Object value = ResultSet.class.getMethod(getter, int.class).invoke(rows, 1);
      return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : "" + value;
    } catch (InvocationTargetException failure) {
      return failure.getCause() instanceof SQLException ? "refused" : "crash";
    }
  }
}
