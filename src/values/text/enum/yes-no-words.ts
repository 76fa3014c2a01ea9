/** `Intl` has no words for yes and no. A language that is not listed here uses the English words. */
const YES_NO_WORDS: Readonly<Record<string, readonly [yes: string, no: string]>> = {
  ar: ['نعم', 'لا'],
  bg: ['Да', 'Не'],
  ca: ['Sí', 'No'],
  cs: ['Ano', 'Ne'],
  da: ['Ja', 'Nej'],
  de: ['Ja', 'Nein'],
  el: ['Ναι', 'Όχι'],
  en: ['Yes', 'No'],
  es: ['Sí', 'No'],
  fi: ['Kyllä', 'Ei'],
  fr: ['Oui', 'Non'],
  he: ['כן', 'לא'],
  hi: ['हाँ', 'नहीं'],
  hr: ['Da', 'Ne'],
  hu: ['Igen', 'Nem'],
  id: ['Ya', 'Tidak'],
  it: ['Sì', 'No'],
  ja: ['はい', 'いいえ'],
  ko: ['예', '아니요'],
  nb: ['Ja', 'Nei'],
  nl: ['Ja', 'Nee'],
  no: ['Ja', 'Nei'],
  pl: ['Tak', 'Nie'],
  pt: ['Sim', 'Não'],
  ro: ['Da', 'Nu'],
  ru: ['Да', 'Нет'],
  sk: ['Áno', 'Nie'],
  sv: ['Ja', 'Nej'],
  th: ['ใช่', 'ไม่ใช่'],
  tr: ['Evet', 'Hayır'],
  uk: ['Так', 'Ні'],
  vi: ['Có', 'Không'],
  zh: ['是', '否'],
};

/** Returns the locale's word for yes or no. */
export function yesNoWord(answer: boolean, locale: string): string {
  const [yes, no] = YES_NO_WORDS[locale.split('-')[0] ?? ''] ?? ['Yes', 'No'];
  return answer ? yes : no;
}
