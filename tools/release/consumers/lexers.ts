import { lexer, ScanError } from "@scan/lexers";

const source = lexer(Uint8Array.of(0x80, 0x35, 0x3b), { encoding: "windows-1252" });
source.start();
source.advanceUntil(";", false);
console.log(source.get()); // => €5

try {
  source.advanceUntil("!", true);
} catch (error) {
  console.log(error instanceof ScanError); // => true
}
