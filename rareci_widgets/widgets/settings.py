"""An explorer's settings: their traits and checks, and keeping them in step with the page."""

import difflib
import inspect
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from inspect import Parameter
from typing import TYPE_CHECKING, Any, ClassVar

import traitlets

from ..inputs.checks import unknown_name_message
from ..inputs.errors import warn
from ..inputs.levels import is_level, pointer_to_alpha
from . import guides, static_html, traits
from .display import MimeBundleWidget
from .docstrings import complete_docstring
from .schema import Schema

if TYPE_CHECKING:
    pass


# Symbols and words for the settings, in lower case and with no underscores.
_OTHER_NAMES = {
    **dict.fromkeys(["epsilonr", "epsr", "εr", "er", "relativemargin", "margingoal"], ("rel_moe",)),
    **dict.fromkeys(["epsilon", "eps", "ε", "marginoferror"], ("moe", "rel_moe")),
    "α": ("alpha",),
    "pstar": ("p",),
    "samplesize": ("n",),
}


class SettingsWidget(MimeBundleWidget):
    """An ipywidgets widget whose settings are traits, made from a schema and checked together."""

    _kind = traitlets.Unicode().tag(sync=True)
    # A subclass gives its schema, from which its settings, signature and module all come.
    _schema: ClassVar[Schema]
    _title: ClassVar[str]
    # Checks that take the place of the usual ones, for settings that have other spellings.
    _own_checks: ClassVar[dict[str, traits.Check]] = {}
    # Arguments that are not settings.
    _other_arguments: ClassVar[tuple[str, ...]] = ()
    __signature__: ClassVar[inspect.Signature]

    # What a static page's links call this explorer. By default, its kind.
    name = traits.Setting("", traits.link_name).tag(sync=False, setting=False)
    only = traits.Setting(None, guides.parts).tag(setting=False)
    steps = traits.Setting((), guides.steps).tag(setting=False)

    def __init_subclass__(cls, **options: Any) -> None:
        has_own_schema = "_schema" in vars(cls)
        if has_own_schema:
            cls._add_schema()
        super().__init_subclass__(**options)
        if hasattr(cls, "_schema"):
            cls.__signature__ = cls._signature()
        if has_own_schema and cls.__doc__:
            parts = [*cls._schema.parts, *guides.COMMON_PARTS]
            arguments = cls.__signature__.parameters
            cls.__doc__ = complete_docstring(cls.__doc__, cls._schema, arguments, parts)

    @classmethod
    def _add_schema(cls) -> None:
        schema = cls._schema
        cls._esm = static_html.bundle(schema.kind)
        cls._title = schema.title
        added: dict[str, Any] = {"_kind": traitlets.Unicode(schema.kind).tag(sync=True)}
        for name, field in schema.fields.items():
            added[name] = traits.setting_for(field, cls._own_checks.get(name))
        for name, trait in added.items():
            setattr(cls, name, trait)
            trait.class_init(cls, name)

    @classmethod
    def _signature(cls) -> inspect.Signature:
        """Every argument with its default, so that help and Shift-Tab list them."""
        positional = cls._schema.positional
        named = [*cls._other_arguments, *cls._public_settings(), "name", "only", "steps"]
        parameters = []
        for name in dict.fromkeys([*positional, *named]):
            kind = Parameter.POSITIONAL_OR_KEYWORD if name in positional else Parameter.KEYWORD_ONLY
            trait = getattr(cls, name, None)
            parameters.append(Parameter(name, kind, default=getattr(trait, "default_value", None)))
        return inspect.Signature(parameters)

    def __init__(self, *values: Any, **settings: Any) -> None:
        positional = self._schema.positional
        # Binding raises Python's own errors for too many values, or for one that is given twice.
        also_named = {name: None for name in settings if name in positional}
        self.__signature__.bind(*values, **also_named)
        settings |= zip(positional, values, strict=False)
        # Checked before the widget exists, so that a mistake leaves no half-open one behind.
        known = self.class_traits()
        defaults = {key: known[key].default() for key in self._settings()}
        settings = self._with_implied(settings)
        state = {**defaults, **self._check_each(settings)}
        self._check(state)
        self._check_parts(state.get("only") or ())
        self._check_steps(state.get("steps", ()), state)
        self._refused: dict[str, Any] = {}
        # These are checked against the settings, so they are set after them.
        guidance = {key: settings.pop(key) for key in list(settings) if key in ("only", "steps")}
        check_together = traitlets.validate(*self._settings())(SettingsWidget._valid_together)
        check_together.instance_init(self)
        super().__init__(**settings)
        self._assign(guidance)

    def __setattr__(self, name: str, value: Any) -> None:
        known = name[0] == "_" or hasattr(type(self), name) or name in vars(self)
        if not known and self._is_built_in():
            self._refuse_or_warn(name, value)
        super().__setattr__(name, value)

    @classmethod
    def _is_built_in(cls) -> bool:
        """Whether no user's subclass is involved, which may have any attributes that it likes."""
        below = cls.__mro__[: cls.__mro__.index(SettingsWidget)]
        return all(each.__module__.startswith(__package__) for each in below)

    def _refuse_or_warn(self, name: str, value: Any) -> None:
        """A near miss is refused. Anything else may be the caller's own attribute."""
        if name in self._other_arguments:
            raise AttributeError(f"{name} only says how to open a file. Make a new explorer.")
        settings = self._public_settings()
        is_misspelt = difflib.get_close_matches(name.lower(), settings, cutoff=0.75)
        if is_misspelt or is_level(name):
            raise AttributeError(self._no_setting(name, value))
        meant = self._setting_meant_by(name)
        advice = f"Did you mean {meant!r}?" if meant else f"The settings are {', '.join(settings)}."
        warn(f"Setting {name!r} changes nothing on screen. {advice}")

    @classmethod
    def _setting_meant_by(cls, name: str) -> str | None:
        """The setting, if this explorer has it, that the paper or a control calls by this name."""
        candidates = _OTHER_NAMES.get(name.lower().replace("_", ""), ())
        return next((each for each in candidates if each in cls._settings()), None)

    @classmethod
    def _no_setting(cls, name: str, value: Any) -> str:
        if meant := cls._setting_meant_by(name):
            return f"There is no setting {name!r}. Did you mean {meant!r}?"
        if is_level(name):
            return f"There is no setting {name!r}. {pointer_to_alpha(value)}"
        return unknown_name_message("setting", name, cls._public_settings())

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
        return self._arguments(*self._settings())

    def _arguments(self, *names: str) -> dict[str, Any]:
        """These settings, as arguments for the library."""
        return {name: getattr(self, name) for name in names}

    @classmethod
    def _check_each(cls, settings: dict[str, Any]) -> dict[str, Any]:
        known = cls.class_traits()
        checked = {}
        for key, value in settings.items():
            if key not in known:
                raise TypeError(cls._no_setting(key, value))
            trait = known[key]
            checked[key] = trait.check_value(value) if isinstance(trait, traits.Setting) else value
        return checked

    def _with_implied(self, settings: dict[str, Any]) -> dict[str, Any]:
        """These settings, with any others that they imply."""
        return settings

    def _check(self, state: dict[str, Any]) -> None:
        """Raise a SettingError if settings that are each allowed do not go together."""

    def _check_parts(self, names: Iterable[str]) -> None:
        known = [*self._public_settings(), *self._schema.parts, *guides.COMMON_PARTS]
        if unknown_parts := [name for name in names if name not in known]:
            raise traits.SettingError(unknown_name_message("part", unknown_parts[0], known))

    def _check_steps(self, steps: Iterable[Any], state: dict[str, Any]) -> tuple[Any, ...]:
        """The steps with their settings as the page needs them. Each builds on those before."""
        result = []
        for step in steps:
            if names := [name for name in step["settings"] if name not in self._settings()]:
                raise traits.SettingError(
                    unknown_name_message("setting", names[0], self._public_settings())
                )
            settings = self._check_each(self._with_implied(step["settings"]))
            state = {**state, **settings}
            self._check(state)
            self._check_parts(step["also"])
            result.append({**step, "settings": settings})
        return tuple(result)

    @traitlets.validate("only", "steps")
    def _valid_guidance(self, proposal: Any) -> Any:
        if proposal["trait"].name == "steps":
            return self._check_steps(proposal["value"], self._state())
        self._check_parts(proposal["value"] or ())
        return proposal["value"]

    def _valid_together(self, proposal: Any) -> Any:
        self._check({**self._state(), proposal["trait"].name: proposal["value"]})
        return proposal["value"]

    def update(self, **settings: Any) -> None:
        """Change several settings at once. If any is refused, none changes.

        Parameters
        ----------
        **settings
            New values, by name.

        Examples
        --------
        >>> explorer = rc.IntervalExplorer()
        >>> explorer.update(x=50_000, n=100_000)
        """
        settings = self._check_each(self._with_implied(settings))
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

    def _from_page(self, settings: dict[str, Any]) -> dict[str, Any]:
        """The page's values as Python holds them."""
        return settings

    def set_state(self, sync_data: dict[str, Any]) -> None:
        # A jslink can put anything in the page's model. There it waits, unshown, until the rest
        # of the state makes it valid; so it waits here too.
        wanted = {**self._refused, **sync_data}
        for name in wanted.keys() & self.trait_names(whole=True):
            if isinstance(wanted[name], float) and math.isfinite(wanted[name]):
                wanted[name] = math.floor(wanted[name] + 0.5)  # As the page has rounded it.
        self._refused = {name: wanted[name] for name in self._settings() if name in wanted}
        self._check({**self._state(), **self._check_each(self._from_page(self._refused))})
        self._refused = {}
        super().set_state(wanted)

    def notify_change(self, change: Any) -> None:
        if self._refused and change["name"] in self._settings():
            # A change from Python replaces the values that were waiting in the page.
            names = [*self._refused, change["name"]]
            self._refused = {}
            self.send_state(names)
        super().notify_change(change)

    def get_state(self, key: Any = None, drop_defaults: bool = False) -> dict[str, Any]:
        # The page knows no defaults, and to `embed_minimal_html` even the module is one.
        return super().get_state(key)
