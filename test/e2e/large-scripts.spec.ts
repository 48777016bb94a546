import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IN_MEMORY, expect, test } from './fixtures.ts';

test('a large script runs from its file', async ({ launch, home }) => {
  const insert = "INSERT INTO item VALUES (1, 'a name; with a semicolon');\n";
  const rows = Buffer.alloc(insert.length * Math.ceil((200 * 2 ** 20) / insert.length), insert);
  writeFileSync(join(home, 'huge.sql'), 'CREATE TABLE item (id INT, name VARCHAR(30));\n');
  writeFileSync(join(home, 'huge.sql'), rows, { flag: 'a' });
  const app = await launch([...IN_MEMORY, '--script', 'huge.sql']);
  const { page } = app;

  await test.step('shows the progress of 200 MB, and stops on request', async () => {
    const dialog = app.dialog('Run huge.sql on test?');
    await expect(dialog).toContainText(/At 200 MB[^]*CREATE TABLE item/);
    await expect(app.button('Open in the editor')).toBeHidden();
    await app.button('Run the file').click();
    await expect(dialog).toContainText(/Line [\d,]+: [\d,]+ rows/);
    await app.screenshot('large-script');
    await app.button('Stop').click();
    await expect(dialog.getByRole('alert')).toContainText('It was stopped');
    await app.button('Close').click();
    await expect(app.node('ITEM')).toBeVisible();
  });

  await test.step('runs one that is dropped on the window to its end', async () => {
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const sql = `DELETE FROM item; /*${' '.repeat(5e6)}*/ INSERT INTO item VALUES (7, 'thé')`;
      dataTransfer.items.add(new File([sql], 'dropped.sql'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    await expect(app.button('Open in the editor')).toBeVisible();
    await app.button('Run the file').click();
    await expect(app.news).toContainText('Ran 2 statements');
    await app.run('TABLE item');
    await expect(app.cells(1)).toHaveText(['7', 'thé']);
  });
});
