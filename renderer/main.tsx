// The shared styles come first, so that a feature's own rules win over them.
import './theme/base.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import { bindCommands } from './commands/bindings.ts';
import { connectTo, setConnections, showConnection } from './connections/actions.tsx';
import { handleEvents, host } from './host/host.ts';
import { followSchema } from './schema-tree/store.ts';
import { useSettings } from './settings/settings.ts';
import { App } from './shell/app.tsx';
import { attempt } from './shell/notice.tsx';
import { openScriptSoon, openWaitingFiles } from './shell/opening-files.tsx';

async function start(): Promise<void> {
  const root = createRoot(document.getElementById('root') ?? document.body);
  try {
    const { settings, connections, hasLaunchTarget, script } = await host.start();
    useSettings.setState(settings);
    setConnections(connections);
    if (script) attempt(openScriptSoon(script));
    const latest = connections.at(-1);
    if (latest) await showConnection(latest.id);
    else if (hasLaunchTarget) attempt(connectTo({ target: { kind: 'launch' } }));
    attempt(openWaitingFiles());
  } finally {
    root.render(<App />);
  }
}

handleEvents({
  connectionsChanged: setConnections,
  filesWaiting: () => attempt(openWaitingFiles()),
  schemaChanged: followSchema,
});
bindCommands();
attempt(start());
