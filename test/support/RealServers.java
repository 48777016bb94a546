import java.net.InetAddress;
import java.net.ServerSocket;
import org.hsqldb.server.Server;
import org.hsqldb.server.WebServer;

/** Serves each of some new databases under its own name, and prints the port of each protocol. */
public class RealServers {
  public static void main(String[] args) throws Exception {
    String[] aliases = args[1].split(",");
    StringBuilder ports = new StringBuilder();
    for (String protocol : args[0].split(",")) {
      Server server = protocol.startsWith("http") ? new WebServer() : new Server();
      server.setLogWriter(null);
      server.setErrWriter(null);
      server.setAddress("127.0.0.1");
      try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        server.setPort(probe.getLocalPort());
      }
      server.setTls(protocol.endsWith("s"));
      for (int index = 0; index < aliases.length; index++) {
        server.setDatabaseName(index, aliases[index]);
        server.setDatabasePath(index, args[2] + protocol + aliases[index]);
      }
      server.start();
      ports.append(server.getPort()).append(' ');
    }
    System.out.println(ports.toString().trim());
    System.in.read();
    System.exit(0);
  }
}
