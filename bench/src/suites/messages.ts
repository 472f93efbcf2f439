import { generatePieces, SHAPES } from "../documents/shapes.js";
import { type Suite, type TimedContender, timesBetter } from "../harness/index.js";
import { decode, saxenReader, saxesReader, tagSoupReader } from "../reading/peers.js";
import { scanReader } from "../reading/scan.js";
import { type Reader, readingJob } from "../reading/sinks.js";

const SEPARATOR = "\0";
/** The last record of a message overshoots this, which brings the mean to about 1 KB. */
const BODY_SIZE = 800;

function contender(name: string, load: () => Promise<Reader>): TimedContender {
  return {
    name,
    async prepare(bytes) {
      const messages = decode(bytes).split(SEPARATOR);
      return readingJob(
        messages.map((message) => Buffer.from(message)),
        await load(),
      );
    },
  };
}

export default {
  title: "Read 1 KB messages, with a new parser for each",
  inputs: ({ write }) =>
    (["records", "attributes", "feed"] as const).map((shape) => {
      const messages = Array.from({ length: 500 }, (_, seed) =>
        [...generatePieces(SHAPES[shape], BODY_SIZE, seed)].join(""),
      );
      return write(`${shape} messages`, messages.join(SEPARATOR));
    }),
  contenders: [
    contender("scan", async () => (await scanReader()).read),
    contender("saxes", saxesReader),
    contender("saxen", saxenReader),
    contender("tag-soup", tagSoupReader),
  ],
  targets: [timesBetter("scan", "saxes", 4)],
} satisfies Suite;
