import type { MoneyJson } from 'domain-values';

/** An order as the service sends it, so far as the reports read it. */
export interface OrderJson extends Record<'freight' | 'net' | 'tax' | 'total', MoneyJson> {
  number: number;
  paidAt: string | null;
  card: string | null;
  taxRate: string;
  lines: object[];
}

/** Talks to the service over HTTP. */
export class Client {
  constructor(private readonly url: string) {}

  post(order: object): Promise<Response> {
    const headers = { 'content-type': 'application/json' };
    return fetch(`${this.url}/orders`, { method: 'POST', headers, body: JSON.stringify(order) });
  }

  async place(order: object): Promise<void> {
    await bodyOf(await this.post(order));
  }

  async find(number: number): Promise<OrderJson> {
    return (await bodyOf(await fetch(`${this.url}/orders/${number}`))) as OrderJson;
  }

  async list(): Promise<OrderJson[]> {
    const orders: OrderJson[] = [];
    for (;;) {
      const page = (await bodyOf(
        await fetch(`${this.url}/orders?limit=200&offset=${orders.length}`),
      )) as OrderJson[];
      if (page.length === 0) return orders;
      orders.push(...page);
    }
  }
}

async function bodyOf(response: Response): Promise<unknown> {
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}: ${await response.text()}`);
  return response.json();
}
