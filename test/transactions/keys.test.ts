// Where HSQLDB would leave an orphan, or refuse a good child, our answers are our own.
import { expect, it } from 'vitest';
import { playScene, scenesOf } from './interleaving.mjs';
import { pollable } from './pollable.mjs';

const SCENES = `
# a child may refer to a parent that is being updated, which then cannot go
a: UPDATE t SET v = 0 WHERE id = 1
--> count 1
b: INSERT INTO child VALUES (1, 1)
--> count 1
a: DELETE FROM t WHERE id = 1
--> waits
b: COMMIT
--> a resumes: error 23504

# a child may not refer to a parent that a savepoint could take away
a: DELETE FROM t WHERE id = 1
--> count 1
a: SAVEPOINT s
a: INSERT INTO t VALUES (1, 0)
--> count 1
b: INSERT INTO child VALUES (1, 1)
--> error 23503

# a snapshot hides neither a new child nor the loss of a parent
a: SET TRANSACTION ISOLATION LEVEL SERIALIZABLE
a: SELECT COUNT(*) FROM t
--> 2
b: INSERT INTO child VALUES (1, 1)
--> count 1
b: DELETE FROM t WHERE id = 2
--> count 1
b: COMMIT
a: DELETE FROM t WHERE id = 1
--> error 23504
a: INSERT INTO child VALUES (2, 2)
--> error 23503`;

it.each(scenesOf(SCENES))('under MVCC, $title', async (scene) => {
  expect(await playScene(pollable, 'MVCC', scene)).toEqual(scene.lines);
});
