"""What every explorer can do."""

import difflib
import inspect
import math
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from inspect import Parameter
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

import anywidget
import traitlets

from ..inputs.checks import unknown
from ..inputs.errors import warn
from ..inputs.levels import is_level, pointer_to_alpha
from ..output.pages import page
from ..output.saving import write_text
from ..stats.intervals.methods import METHODS, Method
from ..wording.numbers import level_text
from . import copies, guides, traits

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class BaseExplorer(anywidget.AnyWidget):
    """An ipywidgets widget whose settings are traits, with a copy of itself for static pages."""

    _kind = traitlets.Unicode().tag(sync=True)
    _title: ClassVar[str]
    # Its charts, if it has several, and anything else that `only` may name beside the settings.
    _parts: ClassVar[tuple[str, ...]] = ()
    # The settings that may be given without their names, and arguments that are not settings.
    _positional: ClassVar[tuple[str, ...]] = ()
    _other_arguments: ClassVar[tuple[str, ...]] = ()
    __signature__: ClassVar[inspect.Signature]

    # What a static page's links call this explorer. By default, its kind.
    name = traits.Setting("", traits.link_name).tag(sync=False, setting=False)
    only = traits.Setting(None, guides.parts).tag(setting=False)
    steps = traits.Setting((), guides.steps).tag(setting=False)

    def __init_subclass__(cls, **options: Any) -> None:
        """Give the class a signature from its traits, so that help and Shift-Tab list them."""
        super().__init_subclass__(**options)
        names = [*cls._positional, *cls._other_arguments, *cls._settings(), "name", "only", "steps"]
        parameters = []
        for name in dict.fromkeys(name for name in names if name[0] != "_"):
            by_place = name in cls._positional
            kind = Parameter.POSITIONAL_OR_KEYWORD if by_place else Parameter.KEYWORD_ONLY
            default = getattr(getattr(cls, name, None), "default_value", None)
            parameters.append(Parameter(name, kind, default=default))
        cls.__signature__ = inspect.Signature(parameters)

    def __init__(self, *values: Any, **settings: Any) -> None:
        self.__signature__.bind(*values, **dict.fromkeys(settings.keys() & self._positional))
        settings |= zip(self._positional, values, strict=False)
        # Checked before the widget exists, so that a mistake leaves no half-open one behind.
        known = self.class_traits()
        defaults = {key: known[key].default() for key in self._settings()}
        settings = self._completed(settings)
        state = {**defaults, **self._each_checked(settings)}
        self._check(state)
        self._check_parts(state.get("only") or ())
        self._checked_steps(state.get("steps", ()), state)
        self._refused: dict[str, Any] = {}
        later: list[str] = ["only", "steps"]  # These are checked against the settings.
        guidance = {key: settings.pop(key) for key in later if key in settings}
        traitlets.validate(*self._settings())(BaseExplorer._valid_together).instance_init(self)
        super().__init__(**settings)
        self._assign(guidance)

    def __setattr__(self, name: str, value: Any) -> None:
        known = name[0] == "_" or hasattr(type(self), name) or name in vars(self)
        if not known and self._is_ours():
            self._object_to(name, value)
        super().__setattr__(name, value)

    @classmethod
    def _is_ours(cls) -> bool:
        """Whether no user's subclass is involved, which may have any attributes that it likes."""
        below = cls.__mro__[: cls.__mro__.index(BaseExplorer)]
        return all(each.__module__.startswith(__package__) for each in below)

    def _object_to(self, name: str, value: Any) -> None:
        """A near miss is refused. Anything else may be the caller's own attribute."""
        if name in self._other_arguments:
            raise AttributeError(f"{name} only says how to open a file. Make a new explorer.")
        settings = self._public_settings()
        if is_level(name) or difflib.get_close_matches(name.lower(), settings, cutoff=0.75):
            raise AttributeError(self._no_setting(name, value))
        warn(f"Setting {name!r} changes nothing on screen. The settings are {', '.join(settings)}.")

    @classmethod
    def _no_setting(cls, name: str, value: Any) -> str:
        if is_level(name):
            return f"There is no setting {name!r}. {pointer_to_alpha(value)}"
        return unknown("setting", name, cls._public_settings())

    def __del__(self) -> None:
        if hasattr(self, "_refused"):
            super().__del__()

    @classmethod
    def _settings(cls) -> list[str]:
        members = {k: v for base in reversed(cls.__mro__) for k, v in vars(base).items()}
        own = {k: v for k, v in members.items() if isinstance(v, traits.Setting)}
        return [name for name, trait in own.items() if trait.metadata["setting"]]

    @classmethod
    def _public_settings(cls) -> list[str]:
        return [name for name in cls._settings() if not name.startswith("_")]

    def _state(self) -> dict[str, Any]:
        return self._chosen(*self._settings())

    def _chosen(self, *names: str) -> dict[str, Any]:
        """These settings, as arguments for the library."""
        return {name: getattr(self, name) for name in names}

    @classmethod
    def _each_checked(cls, settings: dict[str, Any]) -> dict[str, Any]:
        known = cls.class_traits()
        for key in settings.keys() - known.keys():
            raise TypeError(cls._no_setting(key, settings[key]))
        return {
            key: trait.checked(value) if isinstance(trait := known[key], traits.Setting) else value
            for key, value in settings.items()
        }

    def _completed(self, settings: dict[str, Any]) -> dict[str, Any]:
        """These settings, with any others that they imply."""
        return settings

    def _check(self, state: dict[str, Any]) -> None:
        """Raise a SettingError if settings that are each allowed do not go together."""

    def _check_parts(self, names: Iterable[str]) -> None:
        known = [*self._public_settings(), *self._parts, *guides.COMMON_PARTS]
        for name in set(names) - set(known):
            raise traits.SettingError(unknown("part", name, known))

    def _checked_steps(self, steps: Iterable[Any], state: dict[str, Any]) -> tuple[Any, ...]:
        """The steps with their settings as the page needs them. Each builds on those before."""
        result = []
        for step in steps:
            for key in step["settings"].keys() - self._settings():
                raise traits.SettingError(unknown("setting", key, self._public_settings()))
            settings = self._each_checked(self._completed(step["settings"]))
            self._check(state := {**state, **settings})
            self._check_parts(step["also"])
            result.append({**step, "settings": settings})
        return tuple(result)

    @traitlets.validate("only", "steps")
    def _valid_guidance(self, proposal: Any) -> Any:
        if proposal["trait"].name == "steps":
            return self._checked_steps(proposal["value"], self._state())
        self._check_parts(proposal["value"] or ())
        return proposal["value"]

    def _valid_together(self, proposal: Any) -> Any:
        self._check({**self._state(), proposal["trait"].name: proposal["value"]})
        return proposal["value"]

    def update(self, **settings: Any) -> None:
        """Change several settings at once. If any is refused, none changes.

        Example:
            >>> explorer = rc.IntervalExplorer()
            >>> explorer.update(x=50_000, n=100_000)
        """
        settings = self._each_checked(self._completed(settings))
        self._check({**self._state(), **settings})
        self._assign(settings)

    def _assign(self, settings: dict[str, Any]) -> None:
        with self.hold_trait_notifications():
            for name, value in settings.items():
                super().__setattr__(name, value)

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        # Otherwise each change is a message of its own, and the page sees the states in between.
        with self.hold_sync(), super().hold_trait_notifications():
            yield

    def set_state(self, sync_data: dict[str, Any]) -> None:
        # A jslink can put anything in the page's model. There it waits, unshown, until the rest
        # of the state makes it valid; so it waits here too.
        wanted = {**self._refused, **sync_data}
        for name in wanted.keys() & self.trait_names(whole=True):
            if isinstance(wanted[name], float) and math.isfinite(wanted[name]):
                wanted[name] = math.floor(wanted[name] + 0.5)  # As the page has rounded it.
        self._refused = {name: wanted[name] for name in self._settings() if name in wanted}
        self._check({**self._state(), **self._each_checked(self._refused)})
        self._refused = {}
        super().set_state(wanted)

    def notify_change(self, change: Any) -> None:
        if self._refused and change["name"] in self._settings():
            names, self._refused = [*self._refused, change["name"]], {}
            self.send_state(names)  # Python has had the last word.
        super().notify_change(change)

    def get_state(self, key: Any = None, drop_defaults: bool = False) -> dict[str, Any]:
        # The page knows no defaults, and to `embed_minimal_html` even the module is one.
        return super().get_state(key)

    def _frame(self, columns: Callable[[Method], dict[str, Any]]) -> "pd.DataFrame":
        """One block of rows for each method shown."""
        import pandas as pd

        blocks = [pd.DataFrame({"method": name, **columns(METHODS[name])}) for name in self.methods]
        frame = pd.concat(blocks, ignore_index=True)
        return self._recorded(frame.astype({"n": "int64"}) if "n" in frame else frame)

    def _recorded(self, frame: "pd.DataFrame") -> "pd.DataFrame":
        """With the settings that it lacks, and the level, so that a saved copy explains itself."""
        state = {k: v for k, v in self._state().items() if type(v) in (int, float, str)}
        lacking = {k: value for k, value in state.items() if k not in frame and k != "per"}
        return frame.assign(**lacking, level=level_text(self.alpha))

    def _draw(self, ax: "Axes") -> object:
        raise NotImplementedError

    def _figure_size(self) -> tuple[float, float]:
        return 7.2, 3.6

    def figure(self) -> "Figure":
        """What is on screen, as a matplotlib figure for print."""
        from ..plots import style

        figure = style.new_figure(*self._figure_size())
        self._draw(style.prepared(figure.add_subplot()))
        return figure

    def _placeholder(self, text: str = copies.NEEDS_SCRIPTS) -> str:
        guidance = {"only": self.only} if self.only is not None else {}
        guidance |= {"steps": self.steps} if self.steps else {}
        return copies.placeholder(self._kind, self.name, self._state() | guidance, text)

    def _address(self) -> str:
        """The end of a link that opens these settings, on a page that has one of each kind."""
        return copies.address(self._kind, self._state())

    def save_html(self, path: str | os.PathLike[str]) -> Path:
        """Save the explorer, as it is now, in one HTML file that works offline with no Python."""
        return write_text(path, page(self._title, self._placeholder() + copies.script(self._kind)))

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value!r}" for name, value in self._state().items())
        return f"{type(self).__name__}({settings})"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        bundle = super()._repr_mimebundle_(**kwargs)
        if bundle is None:
            return None
        data, metadata = bundle  # Colab needs the metadata.
        copy = self._placeholder(copies.NEEDS_RUNNING) + copies.script(self._kind)
        return {**data, "text/plain": repr(self), "text/html": copy}, metadata
