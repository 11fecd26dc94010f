// The script of the page.
import { fromQuery } from "../choice.js";
import { find } from "./dom.js";
import { Explorer } from "./explorer.js";

const explorer = new Explorer(JSON.parse(find("#embedded").textContent));
const followAddress = (): void => explorer.choose(fromQuery(location.hash.slice(1)));
addEventListener("hashchange", followAddress);
followAddress();
