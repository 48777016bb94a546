// The shared styles come first, so that a feature's own rules win over them.
import './theme/base.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import type { ScriptText } from '../electron/workbench/api.ts';
import { bindCommands } from './commands/bindings.ts';
import { connectTo, setConnections, showConnection } from './connections/actions.tsx';
import { useConnections } from './connections/store.ts';
import { handleEvents, host } from './host/host.ts';
import { openQuery } from './query/query-tab.ts';
import { refreshTree } from './schema-tree/store.ts';
import { useSettings } from './settings/settings.ts';
import { App } from './shell/app.tsx';
import { attempt } from './shell/notice.tsx';

function openWithFirstConnection(script: ScriptText): void {
  const stop = useConnections.subscribe(({ activeId }) => {
    if (activeId === null) return;
    stop();
    openQuery(activeId, script.text, script.title);
  });
}

async function start(): Promise<void> {
  const root = createRoot(document.getElementById('root') ?? document.body);
  try {
    const { settings, connections, hasLaunchTarget, script } = await host.start();
    useSettings.setState(settings);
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
});
bindCommands();
attempt(start());
