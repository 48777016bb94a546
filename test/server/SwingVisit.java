import java.awt.*;
import java.util.*;
import java.util.concurrent.*;
import javax.swing.*;
import javax.swing.tree.*;
import org.hsqldb.util.DatabaseManagerSwing;

/** Opens DatabaseManagerSwing on a URL, prints its tree, and runs statements by its button. */
public class SwingVisit {
  public static void main(String[] args) throws Exception {
    DatabaseManagerSwing.main(new String[] {"--url", args[0], "--user", "SA"});
    TreeModel tree = await(() -> {
      TreeModel model = find(JTree.class, null).getModel();
      return model.getChildCount(model.getRoot()) > 1 ? model : null;
    });
    await(() -> print((DefaultMutableTreeNode) tree.getRoot()));
    Object shown = await(SwingVisit::cells);
    for (String sql : Arrays.copyOfRange(args, 1, args.length)) {
      await(() -> {
        JButton button = find(JButton.class, "Execute SQL");
        if (!button.isEnabled()) return null;
        find(JTextArea.class, null).setText(sql);
        button.doClick();
        return button;
      });
      Object before = shown;
      shown = await(() -> cells().equals(before) || cells().isEmpty() ? null : cells());
      System.out.println("Result: " + shown);
    }
    System.exit(0);
  }

  /** Asks in the window's thread until there is an answer. */
  static <T> T await(Callable<T> question) throws Exception {
    for (int tries = 0; tries < 1000; tries++, Thread.sleep(100)) {
      FutureTask<T> task = new FutureTask<>(question);
      SwingUtilities.invokeLater(task);
      if (task.get() != null) return task.get();
    }
    System.exit(1);
    return null;
  }

  static <T> T find(Class<T> kind, String label) {
    Deque<Component> rest = new ArrayDeque<>(Arrays.asList(Frame.getFrames()));
    for (Component each = rest.pop(); ; each = rest.pop()) {
      if (kind.isInstance(each) && (label == null || label.equals(((JButton) each).getText()))) return kind.cast(each);
      if (each instanceof Container) rest.addAll(Arrays.asList(((Container) each).getComponents()));
    }
  }

  static Object print(DefaultMutableTreeNode root) {
    for (DefaultMutableTreeNode leaf = root.getFirstLeaf(); leaf != null; leaf = leaf.getNextLeaf()) {
      System.out.println(String.join(" / ", Arrays.stream(leaf.getPath()).skip(1).map(String::valueOf).toArray(String[]::new)));
    }
    return root;
  }

  static ArrayList<String> cells() {
    JTable table = find(JTable.class, null);
    ArrayList<String> cells = new ArrayList<>();
    for (int row = 0; row < table.getRowCount(); row++) {
      for (int column = 0; column < table.getColumnCount(); column++) cells.add(String.valueOf(table.getValueAt(row, column)));
    }
    return cells;
  }
}
