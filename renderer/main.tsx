// The shared styles come first, so that a feature's own rules win over them.
import './theme/base.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import type { SavedTab } from '../electron/workbench/api.ts';
import { bindCommands } from './commands/bindings.ts';
import { COMMAND_IDS, runCommand } from './commands/commands.ts';
import { connectTo, setConnections, showConnection } from './connections/actions.tsx';
import { useConnections } from './connections/store.ts';
import { handleEvents, host } from './host/host.ts';
import { showReport } from './results/runs.ts';
import { refreshTree } from './schema-tree/store.ts';
import { App } from './shell/app.tsx';
import { attempt } from './shell/notice.tsx';
import { openTab } from './tabs/store.ts';
import { applyTheme } from './theme/theme.ts';

function openWithFirstConnection(script: SavedTab): void {
  const stop = useConnections.subscribe(({ activeId }) => {
    if (activeId === null) return;
    stop();
    openTab(activeId, script);
  });
}

async function start(): Promise<void> {
  const root = createRoot(document.getElementById('root') ?? document.body);
  try {
    const { settings, connections, hasLaunchTarget, script } = await host.start();
    applyTheme(settings.theme);
    setConnections(connections);
    if (script) openWithFirstConnection(script);
    const latest = connections.at(-1);
    if (latest) await showConnection(latest.id);
    else if (hasLaunchTarget) attempt(connectTo({ target: { kind: 'launch' } }));
  } finally {
    root.render(<App />);
  }
}

handleEvents({
  connectionsChanged: setConnections,
  schemaChanged: (connectionId) => void refreshTree(connectionId),
  runChanged: showReport,
  command: (id) => COMMAND_IDS.filter((known) => known === id).forEach(runCommand),
});
bindCommands();
attempt(start());
