// The script of a user's page. It writes its results into the page, as JSON.
import {
  CalendarDate,
  CardNumber,
  Decimal,
  DomainError,
  Email,
  Money,
  Percentage,
  Quantity,
  Rate,
  Text,
  Timestamp,
  Url,
  Uuid,
} from 'domain-values';
import { decode, DomainField, encode, safeDecode } from 'domain-values/decorators';

declare const document: { body: { textContent: string } };

class Price extends Money.domain('Price', { min: '0' }) {}
class TaxId extends Text.domain('TaxId', { mask: { keepLast: 4 } }) {}

class Order {
  @DomainField(Email) email!: Email;
  @DomainField(Price) total!: Price;
  @DomainField(Timestamp) placedAt!: Timestamp;
  @DomainField(CardNumber) card!: CardNumber;
}

function refusal(work: () => unknown): string {
  try {
    work();
    return 'nothing';
  } catch (error) {
    return error instanceof DomainError ? error.code : (error as Error).name;
  }
}

const net = Money.of('19.99', 'EUR').times(3);
const large = Money.of('-1234567.89', 'EUR');
const instant = Timestamp.of('2026-03-01T10:30:00+01:00');
const taxId = TaxId.of('123456789');
const body = {
  email: 'kim@example.com',
  total: '12.5 USD',
  placedAt: '2026-03-01T10:30:00+01:00',
  card: '4111 1111 1111 1111',
};
const LOCALES = ['en-US', 'en-IN', 'de', 'de-CH', 'fr', 'sv', 'ja', 'th', 'ar-EG', 'fa', 'he'];
const zone = 'America/New_York';

document.body.textContent = JSON.stringify({
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- It shows that the policy is in force.
  codeGeneration: refusal(() => new Function('')),
  money: {
    tax: String(net.times(Percentage.of('19'), 'halfExpand')),
    shares: Money.of('100', 'USD').split(3).map(String),
    wage: String(Rate.of('85.500', { unit: 'USD', per: 'h' }).times(Quantity.of('90', 'min'), 'halfEven')),
    huge: String(Money.of('90071992547409930.01', 'USD').times(3)),
    mixed: refusal(() => net.plus(Money.parse('1 USD'))),
  },
  locale: {
    german: large.format({ locale: 'de' }),
    ofTheBrowser: net.format(),
    typed: String(Money.parseLocale('(1 234,50 €)', { locale: 'fr' })),
    date: String(CalendarDate.parseLocale('7/4/1996', { locale: 'en-GB' })),
    ambiguous: refusal(() => Decimal.parseLocale('12,50', { locale: 'en' })),
    amountsReadBack: [
      ...new Set(LOCALES.map((locale) => String(Money.parseLocale(large.format({ locale }), { locale })))),
    ],
    timesReadBack: [
      ...new Set(
        LOCALES.map((locale) =>
          String(Timestamp.parseLocale(instant.format({ locale, zone }), { locale, zone })),
        ),
      ),
    ],
  },
  zones: {
    shown: instant.format({ locale: 'en-US', zone }),
    ofTheBrowser: instant.format({ locale: 'en-US' }),
    local: instant.toLocal('Asia/Kathmandu'),
    skipped: refusal(() => Timestamp.fromLocal('2025-03-30T02:30', 'Europe/Berlin')),
    repeated: String(Timestamp.fromLocal('2025-10-26T02:30', 'Europe/Berlin', { disambiguation: 'later' })),
  },
  masks: {
    json: taxId,
    text: String(taxId),
    revealed: taxId.reveal(),
    copiesLeak: JSON.stringify([{ ...taxId }, structuredClone(taxId)]).includes('12345'),
    value: refusal(() => taxId.value),
    parsed: refusal(() => TaxId.parse('*****6789')),
  },
  platform: { url: String(Url.of('HTTPS://Example.com/a/../b')), uuidVersion: String(Uuid.generate())[14] },
  models: {
    encoded: encode(decode(Order, body)),
    issues: safeDecode(Order, { ...body, total: '-1 USD', card: '4111111111111112' }).issues?.map(
      ({ path, code }) => [...path, code],
    ),
  },
});
