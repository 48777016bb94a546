export { runTestScriptCommand as run } from '../../src-engine/tools/test-script/command.ts';
