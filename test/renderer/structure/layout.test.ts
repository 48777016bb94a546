import { expect, it } from 'vitest';
import { laidOut } from '../../../renderer/structure/layout.ts';

it('gives each column and each clause a line, and changes nothing but blanks', () => {
  const script = `CREATE MEMORY TABLE PUBLIC.T(ID INTEGER NOT NULL,"a, b" DECIMAL(8,2) DEFAULT 1,UNIQUE(ID,"a, b"));
CREATE VIEW PUBLIC.V (A) AS SELECT LEFT(A,1),'x FROM y' FROM PUBLIC.T LEFT JOIN PUBLIC.U ON A IS DISTINCT FROM B WHERE A>1;
`;
  expect(laidOut(script, 'hsqldb')).toBe(`CREATE MEMORY TABLE PUBLIC.T (
  ID INTEGER NOT NULL,
  "a, b" DECIMAL(8,2) DEFAULT 1,
  UNIQUE(ID,"a, b")
);
CREATE VIEW PUBLIC.V (A) AS
SELECT LEFT(A,1), 'x FROM y'
FROM PUBLIC.T
LEFT JOIN PUBLIC.U ON A IS DISTINCT FROM B
WHERE A>1;
`);
});
