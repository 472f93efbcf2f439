import { decimalChars, Scanner, SuffixArray } from "@scan/core";

const digits: string = new Scanner("42px").appendWhile(decimalChars).value;
console.log(digits); // => 42
console.log(new SuffixArray(["tea", "team", "ten"]).complete("tea").join()); // => tea,team
