// The module for a scene in a notebook: anywidget calls `render`, and saved copies need no call.

import type { Model } from "../ui/store";
import { mountScenes, type Sent, show } from "./catalogue";

mountScenes();

export default {
  render: ({ model, el }: { model: Model; el: HTMLElement }) =>
    show(model.get("scene") as Sent, el),
};
