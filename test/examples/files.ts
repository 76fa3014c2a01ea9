import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const ORDERS = 'northwind-orders.csv';
export const LINES = 'northwind-order-details.csv';
export const RATES = 'ecb-rates.csv';

/** Made-up files in the layout of the real ones. The lines come to 2567.04 USD, and the newest rate is 1.25. */
export const SAMPLE: Readonly<Record<string, string>> = {
  [ORDERS]: `OrderID,CustomerID,City,OrderDate,ShippedDate,Freight
1,ACME,Köln,3/4/2025,3/17/2025,10.5
2,GLOBEX,Orléans,3/5/2025,,0
`,
  [LINES]: `OrderID,ProductID,UnitPrice,Quantity,Discount
1,7,1250.5,2,0
1,8,0.05,1,0.1
2,7,25.88,3,0.15
`,
  [RATES]: `Date,USD,JPY,
2025-03-07,N/A,161.5,
2025-03-05,1.1,160.25,
2025-03-06,1.25,N/A,
`,
};

/** Saves the sample in a new folder, each file as `change` gives it. A file that it gives nothing for is left out. */
export function saveSample(
  parent: string,
  change: (text: string, name: string) => string | Buffer | undefined = (text) => text,
): string {
  const folder = mkdtempSync(join(parent, 'sample-'));
  for (const [name, text] of Object.entries(SAMPLE)) {
    const content = change(text, name);
    if (content !== undefined) writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** As a German spreadsheet saves it. */
export function inGerman(text: string): string {
  return text
    .replaceAll(',', ';')
    .replaceAll('.', ',')
    .replace('1250,5', '1.250,50')
    .replace(/(\d+)\/(\d+)\/(\d+)/g, '$2.$1.$3');
}
