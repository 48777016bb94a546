import { defineSetting } from '../settings/settings.ts';

export const autoRefresh = defineSetting<boolean>('treeAutoRefresh', true);
export const rowCounts = defineSetting<boolean>('treeRowCounts', false);
export const systemTables = defineSetting<boolean>('treeSystemTables', false);
export const schemaNames = defineSetting<boolean>('treeSchemaNames', true);
export const tooltips = defineSetting<boolean>('treeTooltips', true);
