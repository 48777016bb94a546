// The Java methods that old databases name in CREATE ALIAS, and the built-ins that replace them.

/** An entry is a method that has its built-in's name, or method=BUILT_IN. */
function methodsOf(className: string, entries: string): [string, string][] {
  return entries
    .trim()
    .split(/\s+/)
    .map((entry) => entry.split('='))
    .map(([method, name = method.toUpperCase()]) => [`${className}.${method}`, name]);
}

export const JAVA_METHODS: ReadonlyMap<string, string> = new Map([
  ...methodsOf(
    'org.hsqldb.Library',
    `abs ascii bitand bitLength=BIT_LENGTH bitor bitxor character=CHAR concat cot curdate curtime
    database datediff day dayname dayofmonth dayofweek dayofyear difference
    getAutoCommit=IS_AUTOCOMMIT getDatabaseFullProductVersion=DATABASE_VERSION
    getDatabaseProductVersion=DATABASE_VERSION hexToRaw hour identity insert
    isReadOnlyConnection=IS_READONLY_SESSION isReadOnlyDatabase=IS_READONLY_DATABASE
    isReadOnlyDatabaseFiles=IS_READONLY_DATABASE_FILES lcase left length locate log10 ltrim minute
    mod month monthname now octetLength=OCTET_LENGTH pi position=LOCATE quarter rand rawToHex repeat
    replace right round roundMagic rtrim second sign soundex space substring to_char truncate ucase
    user week year`,
  ),
  ...methodsOf(
    'java.lang.Math',
    `abs acos asin atan atan2 ceil cos cosh exp floor log log10 max=GREATEST min=LEAST pow=POWER
    random=RAND rint=ROUND round signum=SIGN sin sinh sqrt tan tanh toDegrees=DEGREES toRadians=RADIANS`,
  ),
]);
