"""Builds an app and a plugin against the package, and renders a scene with text and an image."""

from pathlib import Path

from conan import ConanFile
from conan.tools.build import can_run
from conan.tools.cmake import CMake, cmake_layout


class SmaltiTest(ConanFile):
    settings = ("os", "arch", "compiler", "build_type")
    generators = ("CMakeDeps", "CMakeToolchain")

    def requirements(self) -> None:
        self.requires(self.tested_reference_str, run=True)

    def layout(self) -> None:
        cmake_layout(self)

    def _has(self, *parts: str) -> bool:
        options = self.dependencies["smalti"].options
        return all(options.get_safe(f"with_{part}") for part in parts)

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def test(self) -> None:
        if not can_run(self):
            return
        self.run("ctest --output-on-failure --no-tests=error", env="conanrun")
        if self._has("formats", "png", "path", "cpu"):
            scene = Path(self.source_folder, "../../tests/packages/app/scene.yaml").resolve()
            self.run(f'app/app "{scene}" scene.png', env="conanrun")
        else:
            self.output.warning("No scene is rendered: that needs formats, png, path and cpu")
