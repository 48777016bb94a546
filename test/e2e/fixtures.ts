import AxeBuilder from '@axe-core/playwright';
import { _electron, test as base, expect } from '@playwright/test';
import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { electronRuntime } from '../../electron/cli/electron-runtime.ts';
import { NEEDS_CHROMIUM, chromiumPath, launchChromium } from '../support/chromium.mjs';
import { ROOT, environmentFor, makeHome, startWebApp } from '../support/web-app.mjs';

export { expect };
export const IN_MEMORY = ['--url', 'jdbc:hsqldb:mem:test'];

async function startInBrowser(browser, home, words, environment) {
  const host = await startWebApp(home, ['web', ...words], environment);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  const stop = async (signal) => {
    await host.stop(signal);
    await context.close();
  };
  return { page, stop, load: () => page.goto(host.address) };
}

async function startOnDesktop(home, words, environment) {
  const desktop = await _electron.launch({
    executablePath: electronRuntime(),
    // A folder of its own keeps it from handing over to another test's window.
    args: [ROOT, `--user-data-dir=${join(home, '.electron')}`, '--', ...words],
    cwd: home,
    env: { ...environmentFor(home), ...environment },
  });
  const stop = (signal) => (signal ? desktop.process().kill(signal) : desktop.close());
  return { page: await desktop.firstWindow(), desktop, stop, load() {} };
}

/** What has reached the disk of all tabs. */
function savedTabs(home) {
  const folder = join(home, '.data/tabs');
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => name.endsWith('.json'))
    : [];
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join();
}

/** The window, in the words of someone who uses it. */
function windowOf({ page, desktop }) {
  const grid = page.getByRole('grid', { name: 'Results' });
  const tree = page.getByRole('tree', { name: 'Schema' });
  const editor = page.getByRole('textbox', { name: 'SQL editor' });
  const outcome = page.getByRole('status', { name: 'Outcome' });
  const app = {
    page,
    grid,
    tree,
    editor,
    outcome,
    node: (name) => tree.getByRole('treeitem', { name, exact: true }),
    /** Rows count from 1. */
    cells: (row) => grid.locator(`[aria-rowindex="${row + 1}"]`).getByRole('gridcell'),
    async write(sql) {
      await editor.focus();
      await page.keyboard.press('ControlOrMeta+A');
      await page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        document.activeElement.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true }),
        );
      }, sql);
    },
    async start(sql) {
      await app.write(sql);
      await page.keyboard.press('ControlOrMeta+Shift+Enter');
    },
    /** Runs a script to its end, and agrees to whatever it destroys. */
    async run(sql) {
      await app.start(sql);
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      const agree = page.getByRole('button', { name: 'Run anyway' });
      if (await agree.isVisible()) await agree.click();
      await expect(outcome).toHaveAttribute('aria-busy', 'false');
    },
    /** Reviews a lesser screen, but only when SCREENSHOTS is set, since axe is slow. */
    screenshot: async (name) => process.env.SCREENSHOTS && app.review(name),
    /** Fails if axe finds anything serious. With SCREENSHOTS=FOLDER, also saves both themes there. */
    async review(name) {
      const folder = process.env.SCREENSHOTS;
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme });
        await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
        const path = folder && join(folder, `${name}-${colorScheme}.png`);
        if (path) await page.screenshot({ path, animations: 'disabled' });
        const axe = new AxeBuilder({ page }).setLegacyMode();
        if (colorScheme === 'dark') axe.withRules('color-contrast');
        const faults = (await axe.analyze()).violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) =>
            nodes.map(
              ({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`,
            ),
          );
        expect.soft(faults, `${name}, ${colorScheme}`).toEqual([]);
      }
    },
    /** The text of the editor's lines that are in view. */
    lines: page.locator('.view-lines'),
    button: (name) => page.getByRole('button', { name, exact: true }),
    dialog: (name) => page.getByRole('dialog', { name }),
    news: page.getByRole('status', { name: 'News' }),
    /** Answers the file dialogs that `open` raises, a path each. On the desktop they are the system's. */
    async pickFile(chosen, open) {
      const paths = [chosen].flat();
      await desktop?.evaluate(({ dialog }, left) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [left.shift()] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: left.shift() });
      }, paths);
      await open();
      if (desktop) return;
      const dialog = page.getByRole('dialog').filter({ has: page.getByLabel('Parent folder') });
      for (const path of paths) {
        const field = await dialog.getByRole('textbox').last().elementHandle();
        await field.fill(path);
        await page.keyboard.press('Enter');
        await field.waitForElementState('hidden');
      }
    },
    /** Runs a command by its title, from the palette. */
    async choose(command) {
      await page.keyboard.press('ControlOrMeta+K');
      await page.getByRole('combobox', { name: 'Command palette' }).fill(command);
      await page.getByRole('option', { name: command, exact: true }).click();
    },
  };
  return app;
}

export const test = base.extend({
  installedBrowser: [
    async ({}, provide) => {
      const browser = chromiumPath() && (await launchChromium());
      await provide(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  async home({}, provide) {
    const home = makeHome();
    await provide(home);
    rmSync(home, { recursive: true, force: true });
  },

  /** Starts the app with these words. The test fails if the page logs an error. */
  async launch({ installedBrowser, home }, provide, { project }) {
    const onWeb = project.name === 'web';
    test.skip(onWeb && !installedBrowser && process.env.CI !== 'true', `Needs ${NEEDS_CHROMIUM}`);
    const running = new Set();
    const errors = [];
    await provide(async (words = [], environment = {}) => {
      const started = await (onWeb
        ? startInBrowser(installedBrowser, home, words, environment)
        : startOnDesktop(home, words, environment));
      const { page } = started;
      page.on('pageerror', (error) => errors.push(error.stack));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      running.add(started);
      await started.load();
      const quit = (signal) => running.delete(started) && started.stop(signal);
      return { ...windowOf(started), quit, savedTabs: () => savedTabs(home) };
    });
    for (const started of running) await started.stop();
    expect(errors).toEqual([]);
  },
});
