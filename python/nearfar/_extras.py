"""The packages that only some features need."""

import importlib
from types import ModuleType

_EXTRAS = {
    "shapely": ("Shapely", "shapely"),
    "matplotlib": ("Matplotlib", "plot"),
    "dask_geopandas": ("dask-geopandas", "dask"),
    "pyarrow": ("PyArrow", "dask"),
}


def require(module: str, purpose: str) -> ModuleType:
    """Import `module`, or say which package `purpose` lacks."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        name, extra = _EXTRAS[package]
        raise ImportError(
            f"{purpose} needs {name}: pip install {package}, or nearfar's [{extra}] extra",
            name=package,
        ) from error
