// The domains and values that every case can name.
import {
  CardNumber,
  Decimal,
  Email,
  Enum,
  Integer,
  Money,
  MoneyBag,
  Secret,
  Text,
  Timestamp,
  YesNo,
} from 'domain-values';
import { Password, type PasswordHash } from 'domain-values/crypto';

export { Email, Integer, Money, Secret, Text, Timestamp, YesNo };

export class OrderId extends Text.domain('OrderId') {}
export class Price extends Money.domain('Price', { currencies: ['EUR'] }) {}
export class Member extends YesNo.domain('Member') {}
export class Status extends Enum.domain('Status', { values: ['Open', 'Paid', 'Lost'] }) {}
export class Live extends Status.domain('Live', { values: ['Open', 'Paid'] }) {}
export class ApiKey extends Secret.domain('ApiKey') {}
export class Pin extends Text.domain('Pin', { mask: 'all' }) {}
export class ShortPin extends Pin.domain('ShortPin', { maxLength: 4 }) {}
export class TaxId extends Text.domain('TaxId', { mask: { keepLast: 4 } }) {}
export class HiddenTaxId extends TaxId.domain('HiddenTaxId', { mask: 'all' }) {}
export class HiddenCard extends CardNumber.domain('HiddenCard', { mask: 'all' }) {}
const hidden = { mask: 'all' } as const;
export const Token = Text.domain('Token', { ...hidden, minLength: 1 });

export const ann = Email.of('ann@example.com');
export const ann2 = Email.of('ann@example.com');
export const bob = Email.of('bob@example.com');
export const maybeAnn = Email.of('ann@example.com') as Email | undefined;
export const nobody = undefined as Email | undefined;
export const nullEmail = null as Email | null;
export const emails = [ann, bob];
export const load = (): Email => Email.of('ann@example.com');

export const yes = YesNo.of(true);
export const no = YesNo.of(false);
export const maybeNo = YesNo.of(false) as YesNo | undefined;
export const users = [
  { email: ann, active: yes },
  { email: bob, active: no },
];
export const user = users[1] as { email: Email; active: YesNo } | undefined;

export const status = Status.of('Open');
export const live = Live.of('Open');

export const eur = Money.of('9', 'EUR');
export const tenEur = Money.of('10', 'EUR');
export const usd = Money.of('1', 'USD');
export const either = eur as Money<'EUR' | 'USD'>;
export const anyMoney: Money = eur;
export const bag = MoneyBag.of([eur]);
export const two = Integer.of(2);
export const half = Decimal.of('0.5');
export const noon = Timestamp.of('2026-03-01T12:00:00Z');

export const secret = Secret.of('key');
export const password = Password.of('plum ladder orbit');
export const hash = undefined as PasswordHash | undefined;
export const card = CardNumber.of('4111111111111111');
