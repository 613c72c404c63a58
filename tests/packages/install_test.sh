#!/usr/bin/env bash
# Installs a build, moves the tree, and uses it as each kind of user would.
#
#   install_test.sh BUILD_FOLDER LIBDIR
build=$(realpath "$1") libdir=$2
# shellcheck source=tests/packages/support.sh
source "$(dirname "$0")/support.sh"

quietly cmake --install "$build" --prefix "$work/first"
quietly cmake --install "$build" --prefix "$work/sdk" --component sdk
mv first moved
prefix=$work/moved
libraries=$prefix/$libdir
export PATH=$prefix/bin:$PATH

echo "Nothing leads back to where it was built or installed"
! grep -rIlF -e "$checkout/" -e "$build/" -e "$work/first" "$prefix" || fail "those files name a fixed path"
for program in bin/smalti "$libdir/libsmalti-formats.so"; do
  [[ $(ldd "$prefix/$program") == *"libsmalti.so."*" => $prefix/"* ]] || fail "$program does not find its library"
done
[[ $(readelf --dynamic "$libraries/libsmalti.so") =~ soname:\ \[libsmalti\.so\.[0-9] ]] || fail "no versioned soname"

echo "find_package, pkg-config and the command give the same picture"
build_project app -DCMAKE_PREFIX_PATH="$prefix"
app/build/app app/scene.yaml by-cmake.png
read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs smalti-formats)
quietly c++ -std=c++20 app/app.cpp "${flags[@]}" -o by-pkg-config
LD_LIBRARY_PATH=$libraries ./by-pkg-config app/scene.yaml by-pkg-config.png
smalti render app/scene.yaml -o by-command.png
cmp by-cmake.png by-pkg-config.png
cmp by-cmake.png by-command.png

echo "The QOI codec builds against the SDK alone, and works once it is dropped in"
cp -r "$checkout/examples/qoi" .
build_project qoi -DCMAKE_PREFIX_PATH="$work/sdk" -DCMAKE_DISABLE_FIND_PACKAGE_tl-expected=ON
quietly ctest --test-dir qoi/build --no-tests=error --output-on-failure
! smalti convert by-command.png early.qoi 2>/dev/null || fail "QOI was written without its plugin"
cp qoi/build/smalti-qoi.so "$libraries/smalti-plugins/"
quietly smalti plugins check "$libraries/smalti-plugins/smalti-qoi.so" --lossless qoi
smalti convert by-command.png picture.qoi
echo "{size: [120, 40], children: [{box: [0, 0, 120, 40], image: picture.qoi}]}" >shows-qoi.yaml
smalti render shows-qoi.yaml -o again.qoi
cmp picture.qoi again.qoi
app/build/app shows-qoi.yaml from-qoi.png

echo "The worker is found in the moved tree, and by the SDK's kit"
[[ $(smalti plugins) == *"worker: $libraries/smalti-plugins/smalti-worker"* ]] || fail "the worker is not found"
smalti convert --isolate picture.qoi isolated.png
smalti convert picture.qoi trusted.png
cmp isolated.png trusted.png
quietly sdk/bin/smalti-check-plugin qoi/build/smalti-qoi.so --isolate --only image-decoder/pixels

echo "It also builds without CMake"
read -ra flags < <(PKG_CONFIG_PATH=$work/sdk/$libdir/pkgconfig pkg-config --cflags smalti-sdk)
printf '%s\n' '#include <smalti/sdk/plugin.h>' \
  'SMALTI_MANIFEST("id=qoi\ninterface=image-decoder\ninterface=image-encoder\nextension=qoi\nsignature=0:716f6966\n");' \
  >manifest.c
quietly cc -shared -fPIC -fvisibility=hidden "${flags[@]}" qoi/qoi.c manifest.c -o by-hand.so
quietly sdk/bin/smalti-check-plugin by-hand.so

"$checkout/tests/packages/manual_test.sh" "$prefix"
