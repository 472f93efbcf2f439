// The manual says where figures go, and from which suites, in blocks between two comments:
//
//     <!-- figures means: read as Node, read-bun as Bun -->
//     …
//     <!-- end of figures -->

/** A suite in a block, and what the block calls it. */
export interface Column {
  readonly suite: string;
  readonly label: string;
}

export interface Block {
  readonly kind: string;
  readonly columns: readonly Column[];
}

const BLOCK = /(<!-- figures (\w+)(?:: (.*?))? -->\n)[\s\S]*?(<!-- end of figures -->)/g;

function blockOf(kind: string, list: string | undefined): Block {
  const columns = (list?.split(", ") ?? []).map((item) => {
    const [suite, ...label] = item.split(" as ");
    return { suite, label: label.join(" as ") || suite };
  });
  return { kind, columns };
}

export function blocksIn(page: string): Block[] {
  return Array.from(page.matchAll(BLOCK), ([, , kind, list]) => blockOf(kind, list));
}

/** The page with new content in each block. */
export function fillBlocks(page: string, contentOf: (block: Block) => string): string {
  return page.replace(
    BLOCK,
    (_, start, kind, list, end) => `${start}\n${contentOf(blockOf(kind, list))}\n\n${end}`,
  );
}
