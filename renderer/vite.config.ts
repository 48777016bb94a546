import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, because the web host serves the page under its token.
  base: './',
  plugins: [react()],
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    reportCompressedSize: false,
    // Monaco is one large chunk, which loads after the first paint.
    chunkSizeWarningLimit: 4000,
    // The diagram's library has directives for React's compiler, which we don't use.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
