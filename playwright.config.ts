import { defineConfig } from '@playwright/test';
import { electronRuntime } from './electron/cli/electron-runtime.ts';

/** The same specs run on both hosts: on the desktop only where its runtime is already present. */
export default defineConfig({
  testDir: 'test/e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
  projects: [{ name: 'web' }, ...(electronRuntime() ? [{ name: 'desktop' }] : [])],
});
