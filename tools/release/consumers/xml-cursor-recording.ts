import { Cursor } from "@scan/xml-cursor";
import { Recorder } from "@scan/xml-cursor/recording";

const recorder = new Recorder(new Cursor("<a>one <b>two</b></a>"));
recorder.addRest();
console.log(recorder.finish().textBelow(0)); // => one two
