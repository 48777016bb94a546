/** The IPC channel that carries the workbench's calls, in both directions. */
export const MESSAGE_CHANNEL = 'hyperdesk:message';
/** Sent by the preload each time that a page loads. */
export const NEW_PAGE_CHANNEL = 'hyperdesk:new-page';
