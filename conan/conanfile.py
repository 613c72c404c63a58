"""The Conan 2 recipe. docs/installing.md says how it is used, and how it was tested."""

import re
from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.errors import ConanInvalidConfiguration
from conan.tools.build import check_min_cppstd
from conan.tools.cmake import CMake, CMakeDeps, CMakeToolchain
from conan.tools.files import copy, rm, rmdir
from conan.tools.gnu import PkgConfigDeps

HOST_NEEDS = (
    "boost/[>=1.74 <2]",
    "fmt/[>=9]",
    "icu/[>=72]",
    "spdlog/[>=1.10 <2]",
    "xxhash/[>=0.8 <1]",
)
FACE_NEEDS = ("freetype/[>=2.12 <3]", "harfbuzz/[>=4]")
SYSTEM_FONT_NEEDS = (*FACE_NEEDS, "fontconfig/[>=2.13 <3]")

# Each part is the option with_<part> here, and SMALTI_WITH_<PART> in CMake.
PART_NEEDS: dict[str, tuple[str, ...]] = {
    "formats": ("libyaml/[>=0.2 <1]", "rapidjson/[>=1.1 <2]"),
    "cli": ("cli11/[>=2.1 <3]",),
    "viewer": ("sdl/[>=2.0.18 <3]",),
    "worker": ("libseccomp/[>=2.5.4 <3]",),
    "png": ("libpng/[>=1.6 <2]", "libdeflate/[>=1.14 <2]"),
    "jpeg": ("libjpeg-turbo/[>=2.1 <4]",),
    "webp": ("libwebp/[>=1.2 <2]",),
    "gif": ("giflib/[>=5.2 <6]",),
    "tiff": ("libtiff/[>=4.5 <5]",),
    "svg": (
        "librsvg/[>=2.52 <3]",
        "libxml2/[>=2.9 <3]",
        "libwebp/[>=1.2 <2]",
        "pango/[>=1.46 <2]",
        "fontconfig/[>=2.13 <3]",
    ),
    "bmp": (),
    "tga": (),
    "pnm": (),
    "icc": ("lcms/[>=2.14 <3]",),
    "path": SYSTEM_FONT_NEEDS,
    "prewarm": SYSTEM_FONT_NEEDS,
    "memory": FACE_NEEDS,
    "headless": FACE_NEEDS,
    "mock": (),
    "cpu": ("highway/[>=1.0 <2]",),
    "gl": (),
}


class SmaltiRecipe(ConanFile):
    name = "smalti"
    description = "An embeddable 2D renderer"
    package_type = "shared-library"
    # Conan replaces these two with objects of its own.
    settings: Any = ("os", "arch", "compiler", "build_type")
    options: Any = {f"with_{part}": [True, False] for part in PART_NEEDS}
    default_options = {f"with_{part}": True for part in PART_NEEDS}

    def _parts(self) -> list[str]:
        return [part for part in PART_NEEDS if self.options.get_safe(f"with_{part}")]

    def set_version(self) -> None:
        project = (Path(self.recipe_folder).parent / "CMakeLists.txt").read_text()
        self.version = re.findall(r"project\(Smalti VERSION (\S+)", project)[0]

    def export_sources(self) -> None:
        root = Path(self.recipe_folder).parent
        folders = ("cmake", "docs", "host", "plugins", "sdk")
        for pattern in ("CMakeLists.txt", "README.md", *(f"{name}/*" for name in folders)):
            copy(self, pattern, root, self.export_sources_folder, excludes=("build*", "conan"))

    def layout(self) -> None:
        self.folders.build = "build"
        self.folders.generators = "build/generators"

    def requirements(self) -> None:
        self.requires("tl-expected/[>=1.0 <2]", transitive_headers=True)
        needs = {need for part in self._parts() for need in PART_NEEDS[part]}
        for reference in sorted(needs.union(HOST_NEEDS)):
            self.requires(reference)

    def validate(self) -> None:
        if self.settings.os != "Linux":
            raise ConanInvalidConfiguration("Smalti runs only on Linux")
        check_min_cppstd(self, 20)
        for part, base in (("cli", "formats"), ("viewer", "cli")):
            if part in self._parts() and base not in self._parts():
                raise ConanInvalidConfiguration(f"with_{part} needs with_{base}")

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        toolchain.cache_variables["SMALTI_BUILD_TESTS"] = False
        toolchain.cache_variables["SMALTI_REQUIRE_PARTS"] = True
        for part in PART_NEEDS:
            toolchain.cache_variables[f"SMALTI_WITH_{part.upper()}"] = part in self._parts()
        toolchain.generate()
        CMakeDeps(self).generate()
        PkgConfigDeps(self).generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        # Conan writes its own files for find_package and pkg-config.
        libraries = Path(self.package_folder) / "lib"
        rmdir(self, libraries / "pkgconfig")
        for pattern in ("SmaltiConfig*", "SmaltiHostTargets*", "SmaltiSdkTargets*"):
            rm(self, pattern, libraries / "cmake/Smalti")

    def package_info(self) -> None:
        self.cpp_info.set_property("cmake_file_name", "Smalti")
        self.cpp_info.set_property("pkg_config_name", "smalti-all")
        self.cpp_info.set_property("cmake_build_modules", ["lib/cmake/Smalti/SmaltiPlugin.cmake"])
        self._add_component("sdk", "smalti-sdk", [], [])
        # The library's other dependencies are private, but Conan wants each named somewhere.
        packages = [f"{it.ref.name}::{it.ref.name}" for it in self.dependencies.direct_host.values()]
        self._add_component("host", "smalti", ["smalti"], ["sdk", *packages])
        self._add_component("layout", "smalti-layout", ["smalti-layout"], ["host"])
        if "formats" in self._parts():
            self._add_component("formats", "smalti-formats", ["smalti-formats"], ["layout"])

    def _add_component(self, name: str, pc_name: str, libraries: list[str], needs: list[str]) -> None:
        component = self.cpp_info.components[name]
        component.set_property("cmake_target_name", f"Smalti::{name}")
        component.set_property("pkg_config_name", pc_name)
        component.libs = libraries
        component.requires = needs
