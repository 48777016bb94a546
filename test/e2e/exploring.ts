import { expect } from './fixtures.ts';

/** The window, with words for its tables and their menus. */
function extended(app) {
  const { page, grid } = app;
  const more = {
    ...app,
    staged: page.getByRole('region', { name: 'Staged changes' }),
    statements: page.getByRole('region', { name: 'Statements' }),
    region: (name) => page.getByRole('region', { name, exact: true }),
    header: (name) => grid.getByRole('columnheader', { name, exact: true }),
    /** Both count from 1. */
    cell: (row, column) =>
      grid.locator(`[aria-rowindex="${row + 1}"] > [aria-colindex="${column}"]`),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    editable: () => expect(grid).toHaveAttribute('aria-readonly', 'false'),
    async open(table) {
      await app.node(table).dblclick();
      await expect(page.getByRole('tab', { name: table, selected: true })).toBeVisible();
      await more.editable();
    },
    async type(cell, text) {
      await cell.click();
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
    },
    /** Goes through the open menu and its submenus. */
    async pick(...titles) {
      for (const name of titles) {
        const menu = page.getByRole('menu').last();
        await menu
          .getByRole('menuitem', { name, exact: true })
          .or(menu.getByRole('menuitemcheckbox', { name, exact: true }))
          .click();
      }
      await expect(page.getByRole('menu')).toHaveCount(0);
    },
    async menu(place, ...titles) {
      await place.click({ button: 'right' });
      await more.pick(...titles);
    },
    /** Saves in the home folder, under the name that is proposed. */
    async save(button) {
      await app.button(button).click();
      await expect(page.getByLabel('Path')).not.toHaveValue('');
      await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
      await expect(page.getByText(/^\s*Saved \S+$/)).toBeVisible();
    },
  };
  return more;
}

export function exploring(launch) {
  return {
    start: async (words) => extended(await launch(words)),
    async sample() {
      const app = extended(await launch());
      await app.page.getByRole('button', { name: 'Try the sample' }).click();
      await expect(app.node('TEA')).toBeVisible();
      return app;
    },
  };
}
