import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopPort } from '../workbench/api.ts';
import { MESSAGE_CHANNEL, NEW_PAGE_CHANNEL } from './channels.ts';

const port: DesktopPort = {
  post: (message) => ipcRenderer.send(MESSAGE_CHANNEL, message),
  listen(receive) {
    // The event stays here: it would give the page the whole of ipcRenderer.
    ipcRenderer.on(MESSAGE_CHANNEL, (_event, message: unknown) => receive(message));
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

ipcRenderer.send(NEW_PAGE_CHANNEL);
contextBridge.exposeInMainWorld('hyperdesk', port);
