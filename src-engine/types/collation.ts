import { DEFAULT_COLLATION, type SqlRules } from './environment.ts';
import type { Collation, SqlType } from './sql-type.ts';

/** The languages that name a collation, each with its locale, which names it too (as FR_FR). */
const LANGUAGES = `
  Afrikaans=af-ZA Albanian=sq-AL Amharic=am-ET Arabic=ar Armenian=hy-AM Assamese=as-IN
  Azerbaijani_Cyrillic=az-cyrillic Azerbaijani_Latin=az-AZ Basque=eu Belarusian=be-BY
  Bengali=bn-IN Bosnian=bs-BA Bulgarian=bg-BG Burmese=my-MM Catalan=ca-ES Chinese=zh-CN
  Croatian=hr-HR Czech=cs-CZ Danish=da-DK Danish_Norwegian=nb-NO Dutch=nl-NL English=en-US
  Estonian=et-EE Finnish=fi-FI French=fr-FR Georgian=ka-GE German=de-DE Greek=el-GR
  Guarani=gn-PY Gujarati=gu-IN Hausa=ha-NG Hebrew=he-IL Hindi=hi-IN Hungarian=hu-HU
  Icelandic=is-IS Igbo=ig-NG Indonesian=id-ID Inuktitut=iu-CA Italian=it-IT Japanese=ja-JP
  Kannada=kn-IN Kashmiri=ks Kazakh=kk-KZ Khmer=km-KH Kirghiz=ky-KG Konkani=kok-IN Korean=ko-KR
  Lao=lo-LA Latin1_General=en-US Latvian=lv-LV Lithuanian=lt-LT Macedonian=mk-MK Malay=ms-MY
  Malayalam=ml-IN Maltese=mt-MT Manipuri=mni-IN Maori=mi-NZ Marathi=mr-IN Mongolian=mn-MN
  Nepali=ne-NP Norwegian=nn-NO Oriya=or-IN Pashto=ps-AF Polish=pl-PL Portuguese=pt-PT
  Punjabi=pa-IN Romanian=ro-RO Russian=ru-RU Sanskrit=sa-IN Serbian_Cyrillic=sr-YU
  Serbian_Latin=sh-BA Sindhi=sd-IN Slovak=sk-SK Slovenian=sl-SI Somali=so-SO Spanish=es-ES
  Swahili=sw-KE Swedish=sv-SE Tajik=tg-TJ Tamil=ta-IN Tatar=tt-RU Telugu=te-IN Thai=th-TH
  Tibetan=bo-CN Tswana=tn-BW Turkish=tr-TR Turkmen=tk-TM Ukrainian=uk-UA Urdu=ur-PK
  Uzbek_Latin=uz-UZ Venda=ven-ZA Vietnamese=vi-VN Welsh=cy-GB Yoruba=yo-NG Zulu=zu-ZA`
  .trim()
  .split(/\s+/)
  .map((entry) => entry.split('='));

export const COLLATION_NAMES: readonly string[] = LANGUAGES.map(([name]) => name);

const CASELESS: Collation = { name: 'SQL_TEXT_UCC', ignoreCase: true, padSpace: true };
const STRENGTHS = ['-u-ks-level1', '-u-ks-level2', '', ''];

/**
 * SQL_TEXT, SQL_TEXT_UCC, or a language followed by any of: a strength from 0 to 3, a
 * decomposition mode, and UCC to ignore case. The strength is kept in the locale's `ks` key.
 */
export function builtInCollation(name: string): Collation | undefined {
  if (name === DEFAULT_COLLATION.name) return DEFAULT_COLLATION;
  if (name === CASELESS.name) return CASELESS;
  const [, base, strength = '2', caseless] =
    /^(\w+)(?: ([0-3])(?: [0-2])?)?( UCC)?$/.exec(name) ?? [];
  const language = LANGUAGES.find(
    ([title, tag]) => base === title || base === tag.replace('-', '_').toUpperCase(),
  );
  if (!language) return undefined;
  const [code] = language[1].split('-');
  // Java's French weighs accents from the end of a word, which Intl does only for Canada.
  const locale = (code === 'fr' ? 'fr-CA' : code) + STRENGTHS[Number(strength)];
  return { name, locale, ignoreCase: caseless !== undefined, padSpace: true };
}

/** The collation that VARCHAR_IGNORECASE has in a database with the given one. */
export function ignoringCase(collation: Collation): Collation {
  if (collation.locale === undefined) return CASELESS;
  if (collation.ignoreCase) return collation;
  return {
    name: `${collation.name} UCC`,
    locale: collation.locale,
    ignoreCase: true,
    padSpace: true,
  };
}

/** A CLOB's trailing spaces always count. */
export function collationOf(type: SqlType, rules: Readonly<SqlRules>): Collation {
  const collation = type.collation ?? rules.collation;
  return type.kind === 'CLOB' ? { ...collation, padSpace: false } : collation;
}
