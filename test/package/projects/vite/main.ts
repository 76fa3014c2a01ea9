// A user's page. It prints one line of JSON, which vite.sh compares with expected.json.
import { Expose, instanceToPlain, plainToInstance, Transform } from 'class-transformer';
import { IsNotEmpty, IsString, validateSync } from 'class-validator';
import { Email, Money, Text } from 'domain-values';
import { decode, DomainField, encode, safeDecode } from 'domain-values/decorators';

class Order {
  @IsNotEmpty() @DomainField(Text) name!: Text;
  @DomainField(Money) total!: Money;
  // `decode` follows these only if it reads the metadata of the copy that this file imports.
  @IsString() @Expose({ name: 'order_note' }) @Transform(({ value }) => String(value).trim()) note!: string;
}

const body = { name: 'Tea', total: '4.5 USD', order_note: ' hot ' };
const bad = { ...body, name: '' };

console.log(
  JSON.stringify({
    encoded: encode(decode(Order, body)),
    transformed: instanceToPlain(plainToInstance(Order, body)),
    issues: safeDecode(Order, bad).issues?.map(({ code }) => code),
    errors: validateSync(plainToInstance(Order, bad)).map(({ property }) => property),
    loose: instanceToPlain({ email: Email.of('kim@example.com'), total: Money.of(1, 'USD') }),
  }),
);
