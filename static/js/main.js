import "./copy.js";
import "./highlight.js";
import "./live.js";
import "./stepper.js";
import { drawAll } from "./plot.js";

drawAll();
