// The module for a question in a notebook: anywidget calls `render`, and saved copies need no call.

import type { Model } from "../core/state";
import type { Question } from "./judge";
import { mountQuestion, mountQuestions } from "./view";

mountQuestions();

export default {
  render: ({ model, el }: { model: Model; el: HTMLElement }) =>
    mountQuestion(model.get("versions") as Question[], el, {
      title: model.get("title") as string,
      explore(version) {
        model.set("exploring", version);
        model.save_changes();
      },
    }),
};
