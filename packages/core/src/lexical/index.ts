export { trimXmlBlanks } from "./blanks.js";
export { parseXsdDuration, type XsdDuration } from "./duration.js";
export { parseXsdMoment, type XsdMoment, type XsdMomentType } from "./moment.js";
export { isXsdDecimal, isXsdFiniteDouble, isXsdInteger } from "./numbers.js";
