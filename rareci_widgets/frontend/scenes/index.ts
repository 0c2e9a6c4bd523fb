// The module for a scene in a notebook: anywidget calls `render`, and saved copies need no call.

import type { Model } from "../core/state";
import { mountScenes, type SceneData, showScene } from "./catalogue";

mountScenes();

export default {
  render: ({ model, el }: { model: Model; el: HTMLElement }) =>
    showScene(model.get("scene") as SceneData, el),
};
