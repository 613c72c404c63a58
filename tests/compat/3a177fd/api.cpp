// An app written against the C++ API as released at 3a177fd. This file is frozen: it must compile and pass
// unchanged against every later version, so it needs nothing but Smalti, not even a test framework.
//
//   api DEJAVU_SANS_TTF SCRATCH_FOLDER

#include <smalti/box.hpp>
#include <smalti/box_image.hpp>
#include <smalti/box_style.hpp>
#include <smalti/box_tree.hpp>
#include <smalti/color.hpp>
#include <smalti/color_space.hpp>
#include <smalti/display_list.hpp>
#include <smalti/document.hpp>
#include <smalti/effects.hpp>
#include <smalti/engine.hpp>
#include <smalti/export.hpp>
#include <smalti/external_image.hpp>
#include <smalti/files.hpp>
#include <smalti/font.hpp>
#include <smalti/font_context.hpp>
#include <smalti/formats/loaded_scene.hpp>
#include <smalti/formats/scene_file.hpp>
#include <smalti/formats/wrench_file.hpp>
#include <smalti/fxaa.hpp>
#include <smalti/geometry.hpp>
#include <smalti/gl_tools.hpp>
#include <smalti/gpu_value_cache.hpp>
#include <smalti/image_cache.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/images.hpp>
#include <smalti/limits.hpp>
#include <smalti/log.hpp>
#include <smalti/names.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/overlays.hpp>
#include <smalti/paint.hpp>
#include <smalti/paragraph.hpp>
#include <smalti/path.hpp>
#include <smalti/plugins.hpp>
#include <smalti/primitives.hpp>
#include <smalti/raw_image.hpp>
#include <smalti/renderer.hpp>
#include <smalti/result.hpp>
#include <smalti/scene.hpp>
#include <smalti/scrolling.hpp>
#include <smalti/sdk/file_writer.hpp>
#include <smalti/sdk/mock_font.hpp>
#include <smalti/shared.hpp>
#include <smalti/text_style.hpp>
#include <smalti/transaction.hpp>
#include <smalti/transform.hpp>
#include <smalti/url.hpp>
#include <smalti/viewport.hpp>
#include <smalti/yuv.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <future>
#include <set>

// Its own namespace, so that no name that Smalti adds later can be ambiguous with one of these.
namespace smalti::app_3a177fd {
namespace {

int failures = 0;
std::filesystem::path font_file, scratch;

void expect(bool holds, int line, const char* text) {
  if (holds) return;
  ++failures;
  std::fprintf(stderr, "api.cpp:%d: failed: %s\n", line, text);
}
#define EXPECT(...) expect(static_cast<bool>(__VA_ARGS__), __LINE__, #__VA_ARGS__)

constexpr Color red{1, 0, 0, 1}, lime{0, 1, 0, 1}, blue{0, 0, 1, 1};
constexpr Rect whole{0, 0, 40, 40};
const Viewport view{{40, 40}, 1, white};

bool near(double a, double b) {
  return std::abs(a - b) < 1e-3;
}

/// Whether an RGBA8 pixel is within two levels of 0xRRGGBB.
bool shows(const RawImage& image, std::uint32_t x, std::uint32_t y, int rgb) {
  const std::uint8_t* pixel = image.row(y) + std::size_t{4} * x;
  return std::abs(pixel[0] - (rgb >> 16)) <= 2 && std::abs(pixel[1] - (rgb >> 8 & 255)) <= 2 &&
         std::abs(pixel[2] - (rgb & 255)) <= 2;
}

template <class T>
bool fails(const Result<T>& result, ErrorCode code) {
  return !result && result.error().code == code && !result.error().message.empty();
}

template <class Enum>
bool distinct(std::initializer_list<Enum> values) {
  return std::set<Enum>(values).size() == values.size();
}

ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// A red pixel and a blue one.
RawImage red_blue() {
  const Bytes pixels{255, 0, 0, 0, 0, 255};
  return or_throw(RawImage::copy_of(pixels, {2, 1}, PixelFormat::rgb8, Alpha::straight, 6, Limits{}));
}

RawImage green_dot() {
  return or_throw(RawImage::copy_of(Bytes{0, 255, 0}, {1, 1}, PixelFormat::rgb8));
}

RawImage draw(const Engine& engine, const DisplayList& list) {
  return or_throw(engine.render(list, view));
}

RawImage draw(const Engine& engine, const Primitive& primitive) {
  return draw(engine, DisplayList().add(primitive));
}

/// A red square in a scope.
RawImage draw_in(const Engine& engine, const Push& scope) {
  return draw(engine, DisplayList().push(scope).rect({0, 0, 20, 20}, red).pop());
}

/// Each glyph is a solid box, one em wide and 0.8 em high.
Bytes block_font() {
  return sdk::MockFont("Block").with_glyphs(U"abc", 1000, 1000, 800).with_glyphs(U" ", 1000).bytes();
}

TextStyle block_style() {
  return {{"Block"}, 10, red};
}

void geometry() {
  EXPECT(Point{1, 2} + Point{3, 4} - Point{.x = 1, .y = 1} == -(Point{-1.5, -2.5} * 2));
  EXPECT(Size{.width = 0, .height = 1}.empty() && Size{1, 2} == Size{1, 2});
  Insets sides{.top = 1, .right = 2, .bottom = 3, .left = 4};
  sides[0] = 5;
  EXPECT(sides == Sides<double>{5, 2, 3, 4} && std::as_const(sides)[3] == 4 && Insets::all(7).left == 7);
  const Rect rect{.x = 10, .y = 20, .width = 30, .height = 40};
  EXPECT(rect == Rect::from_edges(10, 20, 40, 60) && rect.right() == 40 && rect.bottom() == 60);
  EXPECT(rect.origin() == Point{10, 20} && rect.center() == Point{25, 40} && rect.size() == Size{30, 40});
  EXPECT(!rect.empty() && rect.contains({10, 20}) && !rect.contains({40, 20}));
  EXPECT(rect.moved({1, 1}) == Rect{11, 21, 30, 40} && rect.outset(1) == Rect{9, 19, 32, 42});
  EXPECT(rect.inset(sides) == Rect{14, 25, 24, 32});
  EXPECT(intersection(rect, whole) == Rect{10, 20, 30, 20} && hull(rect, whole) == Rect{0, 0, 40, 60});
  const RoundedRect round{.rect = whole, .radii = Radii::all(40)};
  EXPECT(round.fitted() == RoundedRect{whole, Radii::all(20)} && Radii{}.square());
  EXPECT(round.inset(Insets::all(5)).radii.corners[2] == Size{15, 15});
  EXPECT(PixelSize{.width = 1, .height = 2} == PixelSize{1, 2});
  EXPECT(PixelRect{.x = 1, .y = 2, .width = 3, .height = 4} == PixelRect{1, 2, 3, 4});

  EXPECT((Transform::translate(1, 2) * Transform::scale(2, 3)).apply({1, 1}) == Point{3, 5});
  EXPECT(Transform::matrix(2, 0, 0, 3, 1, 2) == Transform::translate(1, 2, 0) * Transform::scale(2, 3, 1));
  EXPECT(Transform::rotate(90, 0, 0, 1).about({1, 1}, 0).apply({2, 1}) == Point{1, 2});
  EXPECT(near(Transform::skew(45, 0).apply({0, 2}).x, 2));
  Transform eye = Transform::perspective(100);
  eye.at(0, 3) = 7;
  EXPECT(near(std::as_const(eye).at(3, 2), -0.01) && eye.m[12] == 7);

  EXPECT(Color::rgb(0xff0000, 0.5F) == red.with_alpha(0.5F));
  EXPECT(black == Color{.r = 0, .g = 0, .b = 0, .a = 1} && transparent.a == 0);
  EXPECT(near(color_from(ColorSpace::srgb_linear, {0.2140, 0, 0}, 1).r, 0.5));
  EXPECT(near(color_coordinates(ColorSpace::oklab, white)[0], 1));
  EXPECT(near(color_coordinates(ColorSpace::oklch, red)[1], 0.2577));
  EXPECT(color_from(ColorSpace::srgb, {0, 0, 1}) == blue);

  PathBuilder builder;
  builder.move_to({0, 0}).line_to({4, 0}).quad_to({8, 0}, {8, 4}).cubic_to({8, 6}, {6, 9}, {4, 9});
  EXPECT(builder.current_point() == Point{4, 9} && builder.build().bounds() == Rect{0, 0, 8, 9});
  EXPECT(builder.arc_to({2, 2}, 0, false, true, {0, 9}).close().current_point() == Point{0, 0});
  EXPECT(builder.add({whole, {}}).build().bounds() == whole);
  EXPECT(Path().empty() && or_throw(Path::parse("M1 2h3v4z")).bounds() == Rect{1, 2, 3, 4});
  EXPECT(!Path::parse("M1 ?"));
  EXPECT(distinct({PathVerb::move, PathVerb::line, PathVerb::quad, PathVerb::cubic, PathVerb::close}));
}

Result<int> doubled(const Result<int>& number) {
  SMALTI_TRY(number);
  return *number * 2;
}

void values() {
  EXPECT(doubled(2) == 4 && fails(doubled(failure(ErrorCode::io, "disk")), ErrorCode::io));
  bool thrown = false;
  try {
    or_throw(Result<>(failure(Error{.code = ErrorCode::not_found, .message = "gone"})));
  } catch (const Exception& exception) {
    thrown = exception.code() == ErrorCode::not_found && std::string(exception.what()) == "gone";
  }
  EXPECT(thrown);
  {
    using enum ErrorCode;
    EXPECT(distinct({invalid_argument, insufficient_memory, bad_dimensions, unsupported_format, corrupt_data,
                     encoder_not_available, limit_exceeded, not_found, access_denied, io, plugin_failure}));
  }

  Shared<int> first;
  EXPECT(!first && *first == 0);
  first = 3;
  Shared<int> second = first;
  second.edit() = 4;
  EXPECT(*first == 3 && *second == 4 && Shared<Point>(Point{1, 2})->y == 2);

  EXPECT(PipelineId().empty() && ScrollId("a") < ScrollId(std::string("b")) && ImageKey("i").text() == "i");
  EXPECT(Name<struct AppKind>("x") == Name<struct AppKind>("x"));
  const Bindable<float> bound{0.5F, "key"};
  EXPECT(bound.value == 0.5F && bound.key == PropertyKey("key"));
  EXPECT(HitTag{.id = 1, .kind = 0x0100} == HitTag{1, HitTag::node});
  EXPECT(HitTag::scrollbar_part == 0x0200 && HitTag::scroll_container == 0x0500);

  Limits limits{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
  const std::pair<const char*, Limits::Member> settings[] = {{"image-side", &Limits::image_side},
                                                             {"image-pixels", &Limits::image_pixels},
                                                             {"scene-bytes", &Limits::scene_bytes},
                                                             {"file-bytes", &Limits::file_bytes},
                                                             {"nodes", &Limits::nodes},
                                                             {"nesting", &Limits::nesting},
                                                             {"image-cache", &Limits::image_cache},
                                                             {"bitmap-cache", &Limits::bitmap_cache},
                                                             {"glyph-cache", &Limits::glyph_cache},
                                                             {"shape-cache", &Limits::shape_cache},
                                                             {"backend-cache", &Limits::backend_cache}};
  std::uint64_t expected = 0;
  for (const auto& [name, member] : settings) {
    ++expected;
    EXPECT(limits.get(name) == expected && limits.set(name, 20) && limits.*member == 20);
  }
  EXPECT(limits.check(&Limits::nodes, 20, "nodes") && limits.check({4, 5}, "the canvas"));
  EXPECT(fails(limits.check(&Limits::nodes, 21, "nodes"), ErrorCode::limit_exceeded));
  EXPECT(!limits.check({5, 5}, "the canvas") && !limits.set("no such limit", 1));
}

struct CountWriter {
  static constexpr char extension[] = "count";
  explicit CountWriter(const smalti_host&) {}
  std::string write(const smalti_frame&) { return "written"; }
};

void engines() {
  std::vector<std::string> heard;
  const auto receiver = [&heard](LogLevel level, std::string_view category, std::string_view message) {
    if (level == LogLevel::error) heard.push_back(std::string(category) + ":" + std::string(message));
  };
  const PluginManifest manifest{"counter", "1.0", 5, {}, {}, {}};
  const AppPlugin plugin{.manifest = manifest, .tables = {sdk::file_backend<CountWriter>()}, .data = nullptr};
  const Engine engine = or_throw(Engine::create({.plugin_folders = {scratch},
                                                 .default_plugin_folders = false,
                                                 .app_plugins = {plugin},
                                                 .threads = 1,
                                                 .limits = {.nodes = 99},
                                                 .root = scratch,
                                                 .log = {LogLevel::warning, nullptr, receiver},
                                                 .fonts = {.loaders = {"mock"}, .folders = {}}}));
  EXPECT(engine.threads() == 1 && engine.limits().nodes == 99);
  engine.log(LogLevel::error, "app", "hello");
  EXPECT(heard == std::vector<std::string>{"app:hello"});
  EXPECT(LogLevel::debug < LogLevel::info && LogLevel::error < LogLevel::off);
  const LogOptions quiet{.level = LogLevel::off, .logger = nullptr, .receiver = {}};
  EXPECT(Engine::create({{}, true, {}, 0, {}, {}, quiet, {}}));

  const PluginReport report = engine.plugins(true);
  const auto found = std::ranges::find(report.plugins, "counter", [](auto& it) { return it.manifest.id; });
  EXPECT(std::ranges::count(report.folders, scratch) == 1 && found != report.plugins.end());
  const PluginInfo& info = report.plugins.at(found - report.plugins.begin());
  EXPECT(info.state == PluginState::loaded && info.file.empty() && info.reason.empty());
  EXPECT(info.manifest.version == "1.0" && info.manifest.priority == 5 && !info.manifest.interfaces.empty());
  EXPECT(info.manifest.extensions.empty() && info.manifest.signatures.empty());
  EXPECT(PluginState::available != PluginState::refused);

  Document document(engine);
  or_throw(document.apply(Transaction().set_viewport(view).set_display_list({})));
  Renderer writer = or_throw(Renderer::create(engine, {"counter", GlSymbolLoader()}));
  EXPECT(writer.file_extension() == "count");
  EXPECT(std::ranges::equal(or_throw(writer.render_file(document)), bytes_of("written")));

  or_throw(write_file(scratch / "note", bytes_of("hi")));
  const Bytes hi{'h', 'i'};
  EXPECT(read_file(scratch / "note") == hi && engine.read_resource(scratch / "note") == hi);
  EXPECT(fails(read_file(scratch / "note", {.scene_bytes = 1}, &Limits::scene_bytes),
               ErrorCode::limit_exceeded));
  EXPECT(fails(read_file(scratch / "absent"), ErrorCode::not_found));
  EXPECT(fails(engine.read_resource(font_file, &Limits::file_bytes), ErrorCode::access_denied));
  const UrlContent content = or_throw(read_url(engine, "note", scratch));
  EXPECT(content.bytes == hi && !content.name.empty());
  EXPECT(or_throw(read_url(engine, "data:text/plain;base64,aGk=")).bytes == hi);
}

struct GreenArt : ScalableImage {
  PixelSize size() const override { return {4, 4}; }
  std::uint64_t content_hash() const override { return 42; }
  std::size_t memory() const override { return 1; }
  Result<> rasterize(const Rect&, RawImage& into) const override {
    for (std::size_t i = 0; i < into.bytes().size(); ++i) into.bytes()[i] = i % 2 == 1 ? 255 : 0;
    return {};
  }
};

void images(const Engine& engine) {
  const RawImage raw = red_blue();
  EXPECT(raw.size() == PixelSize{2, 1} && raw.width() == 2 && raw.height() == 1 && raw.stride() == 6);
  EXPECT(raw.format() == PixelFormat::rgb8 && raw.alpha() == Alpha::straight && raw.opaque());
  EXPECT(raw.bytes().size() == 6 && raw.row(0)[5] == 255 && RawImage().bytes().empty());
  EXPECT(or_throw(raw.converted(PixelFormat::bgra8, Alpha::premultiplied)).row(0)[2] == 255);
  EXPECT(or_throw(RawImage::allocate({3, 2}, PixelFormat::rg16, Alpha::straight, {})).stride() == 12);
  {
    using enum PixelFormat;
    std::size_t total = 0;
    for (const auto format : {r8, rg8, rgb8, rgba8, bgr8, bgra8, r16, rg16, rgb16, rgba16, rgbf32, rgbaf32}) {
      EXPECT(pixel_format_named(name_of(format)) == format);
      total += bytes_per_pixel(format);
    }
    EXPECT(total == 65 && name_of(rg8) == "rg8" && has_alpha(rg8) && !has_alpha(rgb8));
  }

  const Images codecs = engine.images();
  const Bytes png = or_throw(codecs.encode(raw, "png"));
  const DecodeOptions decoding{.ignore_profile = true, .name = "a.png"};
  EXPECT(or_throw(codecs.decode_pixels(png, decoding)).converted(PixelFormat::rgb8) == raw);
  EXPECT(or_throw(codecs.decode(png, {false, "a.png"})).size() == raw.size());
  const ImageInfo info = or_throw(codecs.probe(png));
  EXPECT(info.format == "png" && info.size == raw.size() && info.pixel_format == PixelFormat::rgb8);
  EXPECT(info.frame_count == 1 && info.orientation == 1 && !info.has_profile && !info.scalable);
  const Animation still = or_throw(codecs.decode_animation(png));
  const Animation::Frame& frame = still.frames.at(0);
  EXPECT(still.frames.size() == 1 && frame.delay.count() == 0 && frame.image.size() == raw.size());
  EXPECT(Animation{{{raw, std::chrono::milliseconds(5)}}, 3}.play_count == 3);
  or_throw(codecs.save(raw, scratch / "a.png"));
  or_throw(codecs.save(raw, scratch / "a.jpg", EncodeOptions{.quality = 80}));
  EXPECT(or_throw(codecs.load(scratch / "a.jpg")).size() == raw.size());
  EXPECT(fails(codecs.decode(bytes_of("not an image")), ErrorCode::unsupported_format));
  EXPECT(fails(codecs.encode(raw, "no-such-format"), ErrorCode::encoder_not_available));

  using Kind = ImageRef::Kind;
  const ImageRef raster = raw, art(std::make_shared<GreenArt>());
  const ImageRef::Callback callback = [](PixelSize) -> Result<ImageRef> { return ImageRef(green_dot()); };
  const ImageRef late({8, 8}, callback), texture(GlTexture{7, {2, 2}, Alpha::premultiplied, nullptr});
  EXPECT(ImageRef().kind() == Kind::null && ImageRef::null({3, 4}).size() == PixelSize{3, 4});
  EXPECT(raster.kind() == Kind::raster && *raster.raster() == raw && !raster.scalable() && !raster.texture());
  EXPECT(art.kind() == Kind::scalable && art.scalable()->content_hash() == 42);
  EXPECT(texture.kind() == Kind::texture && texture.texture()->name == 7 && !texture.texture()->owner);
  EXPECT(texture.texture()->size == PixelSize{2, 2} && texture.texture()->alpha == Alpha::premultiplied);
  EXPECT(late.kind() == Kind::callback && or_throw(late.resolve({1, 1})).kind() == Kind::raster);
  EXPECT(or_throw(raster.deep_copy()).content_hash() == raster.content_hash());
  EXPECT(ImageRef(red_blue()).into_inner() == raw);
  EXPECT(shows(draw(engine, DisplayList().image(whole, art)), 9, 9, 0x00ff00));
  EXPECT(shows(draw(engine, DisplayList().image(whole, late)), 9, 9, 0x00ff00));

  const ImageCache::Resolver resolver = [&art](std::string_view url) -> Result<std::optional<ImageRef>> {
    return url == "app:art" ? std::optional(art) : std::nullopt;
  };
  ImageCache cache(engine, scratch, resolver);
  cache.add("added", raster);
  or_throw(cache.add_mask("mask", or_throw(raw.converted(PixelFormat::r8))));
  EXPECT(or_throw(cache.get("app:art")).scalable() && cache.get("a.png") && cache.get("added"));
  EXPECT(or_throw(cache.get_mask("mask")).size() == raw.size());
  cache.remove("added");
  EXPECT(!cache.get("added"));

  const Bytes luma{235, 235, 235, 235}, chroma{128, 128}, packed{255, 128, 128};
  const YuvPlane y{.bytes = luma, .stride = 2, .step = 1}, uv{chroma, 2};
  for (const YuvFrame& video : {YuvFrame::planar({2, 2}, y, uv, uv, {2, 2}), YuvFrame::nv12({2, 2}, y, uv),
                                YuvFrame::interleaved({1, 1}, {packed, 3}),
                                YuvFrame{{2, 2}, y, uv, uv, {2, 2}, YuvMatrix::rec601, YuvRange::limited, 8},
                                YuvFrame{.size = {1, 1},
                                         .y = {packed, 3},
                                         .u = uv,
                                         .v = uv,
                                         .subsampling = {1, 1},
                                         .matrix = YuvMatrix::rec2020,
                                         .range = YuvRange::full,
                                         .bits = 8}}) {
    const ImageRef image = or_throw(image_from_yuv(video, {}));
    EXPECT(shows(or_throw(image.raster()->converted(PixelFormat::rgba8)), 0, 0, 0xffffff));
  }
  EXPECT(YuvFrame{}.matrix == YuvMatrix::rec709);
}

void text(const Engine& engine) {
  const FontContext fonts = engine.fonts().scoped();
  const FontFileOptions file_options{.name = "block", .family = "Other"};
  EXPECT(fonts.add(block_font(), file_options) == std::vector<std::string>{"Other"});
  EXPECT(fonts.preload("abc", block_style()));
  const Font font = or_throw(fonts.find(block_style(), FontSynthesis{.bold = false, .italic_degrees = 0}));
  const GlyphMetrics metrics = font.measure(font.glyph_for(U'a'));
  EXPECT(std::string(font.info().family) == "Block" && !font.has_color() && font.glyph_for(U'z') == 0);
  EXPECT(near(metrics.advance, 1) && near(metrics.ink.height, 0.8) && metrics.vertical_advance >= 0);
  const FaceOptions face{.name = "sans", .index = 0, .named_instance = 0, .variations = {}, .synthesis = {}};
  const Font sans = or_throw(fonts.open(or_throw(read_file(font_file)), face));
  EXPECT(std::string(sans.info().family) == "DejaVu Sans" && sans != font);
  EXPECT(fonts.open(block_font(), {"block", 0, 0, {}, {true, 14}}));

  const Glyph glyphs[] = {{font.glyph_for(U'a'), 0, 0}, {.id = font.glyph_for(U'b'), .x = 20, .y = 0}};
  const GlyphRun run(font, 10, glyphs);
  EXPECT(run.font() == font && run.size() == 10 && run.glyph_count() == 2 && run.glyph(1).x == 20);
  EXPECT(run.ink_bounds().contains({29, -7}));
  EXPECT(shows(draw(engine, DisplayList().glyphs({0, 10}, run, blue)), 25, 5, 0x0000ff));
  EXPECT(shows(draw(engine, Glyphs{.origin = {0, 10}, .run = run, .color = red}), 25, 5, 0xff0000));

  const LayoutOptions narrow{.width = 30, .shrink_to_fit = false, .device_scale = 1};
  EXPECT(narrow == LayoutOptions{30, false, 1});
  const Paragraph two = or_throw(fonts.layout("ab ca", block_style(), narrow));
  const TextLine line = two.lines().back();
  EXPECT(two.size() == Size{30, 20} && two.lines().size() == 2 && line.rect == Rect{0, 10, 20, 10});
  EXPECT(line.baseline == 18 && line.begin == 3 && line.end == 5);
  EXPECT(two.offset_at({11, 15}) == 4 && two.caret(4) == Rect{10, 10, 0, 10});
  EXPECT(two.selection(0, 1) == std::vector<Rect>{{0, 0, 10, 10}});
  EXPECT(shows(draw(engine, DisplayList().text({0, 0}, two)), 5, 14, 0xff0000));

  const TextDecoration lines{.underline = true,
                             .overline = false,
                             .line_through = false,
                             .style = TextDecoration::Style::solid,
                             .color = blue,
                             .thickness = 1};
  const TextStyle named{.families = {"Block"},
                        .size = 10,
                        .color = red,
                        .weight = 400,
                        .italic = false,
                        .stretch = 100,
                        .small_caps = false,
                        .line_height = LineHeight{.pixels = 0, .factor = 2},
                        .letter_spacing = 2,
                        .word_spacing = 3,
                        .features = {{.tag = "tnum", .value = 1}},
                        .variations = {},
                        .language = "en",
                        .white_space = WhiteSpace::pre,
                        .overflow_wrap = OverflowWrap::normal,
                        .hyphens = Hyphens::none,
                        .decoration = lines,
                        .shadows = {{.color = lime, .offset = {1, 1}, .blur_radius = 0}}};
  const TextStyle ordered{{"Block"},
                          10,
                          red,
                          400,
                          false,
                          100,
                          false,
                          LineHeight{20, 0},
                          2,
                          3,
                          {{"tnum", 1}},
                          {},
                          "en",
                          WhiteSpace::pre,
                          OverflowWrap::normal,
                          Hyphens::none,
                          {true, false, false, TextDecoration::Style::wavy, blue, 1},
                          {{lime, {1, 1}, 0}}};
  EXPECT(named.features[0] == ordered.features[0]);
  const ParagraphStyle plain{
      .align = TextAlign::start, .right_to_left = false, .ellipsis = false, .max_lines = 0};
  const TextSpan span{.text = "a b", .style = named, .padding_start = 4, .padding_end = 5};
  EXPECT(or_throw(fonts.layout(Text{.spans = {span}, .style = named, .paragraph = plain})).size() ==
         Size{48, 20});
  EXPECT(
      or_throw(fonts.layout(Text{{{"a b", {}, 4, 5}}, ordered, {TextAlign::left, false, false, 0}})).size() ==
      Size{48, 20});
  EXPECT(distinct({TextAlign::end, TextAlign::right, TextAlign::center, TextAlign::justify}));
  EXPECT(distinct({WhiteSpace::normal, WhiteSpace::nowrap, WhiteSpace::pre_wrap, WhiteSpace::pre_line,
                   WhiteSpace::break_spaces}));
  EXPECT(OverflowWrap::break_word != OverflowWrap::anywhere && Hyphens::manual != Hyphens::automatic);
  using Line = TextDecoration::Style;
  EXPECT(distinct({Line::double_line, Line::dotted, Line::dashed}));

  const FontStats before = fonts.stats();
  EXPECT(!before.open_fonts.empty() && before.resolutions > 0 && before.runs_shaped > 0);
  fonts.evict_unused(std::chrono::milliseconds(0));
  EXPECT(fonts.stats().cached_bytes <= before.cached_bytes);
  EXPECT(or_throw(fonts.layout("abc", block_style())).size() == Size{30, 10});
}

void primitives(const Engine& engine) {
  const RoundedRect box{{10, 10, 20, 20}, {}};
  EXPECT(
      shows(draw(engine, BoxFill{.box = {{5, 0, 0.1, 9}}, .paint = red, .hairline = true}), 5, 4, 0xff0000));
  EXPECT(shows(draw(engine, BoxFill{{whole, Radii::all(20)}, red, false}), 1, 1, 0xffffff));

  const std::vector<GradientStop> halves{{0, red}, {0.5, red}, {.offset = 0.5, .color = blue}, {1, blue}};
  const Gradient linear{
      .geometry = LinearGradient{.start = {0, 0}, .end = {20, 0}}, .stops = halves, .repeats = true};
  const Gradient radial{RadialGradient{.center = {20, 20}, .radius = {20, 20}}, halves, false};
  const Gradient conic{ConicGradient{.center = {20, 20}, .from_degrees = 0}, halves};
  for (const Gradient& gradient : {linear, radial, conic}) {
    const RawImage image = draw(engine, DisplayList().rect(whole, gradient));
    EXPECT(shows(image, 25, 20, 0xff0000) && shows(image, 15, 35, 0x0000ff));
  }
  const ImagePattern pattern{
      .image = ImageRef(red_blue()), .rendering = ImageRendering::pixelated, .source = {1, 0, 1, 1}};
  const Paint tiles(pattern, {.tile = {0, 0, 5, 5}, .repeat_x = true, .repeat_y = true, .spacing = {5, 5}},
                    white);
  const RawImage tiled = draw(engine, DisplayList().rect(whole, tiles));
  EXPECT(shows(tiled, 12, 12, 0x0000ff) && shows(tiled, 17, 12, 0xffffff));
  const Paint::Pattern& held = *tiles.pattern();
  EXPECT(tiles.color() == white && held.tiling.repeat_x && std::holds_alternative<ImagePattern>(held.source));
  EXPECT(Paint().color() == black && !Paint(red).pattern());

  const BorderSide side{.width = 4, .color = blue, .style = BorderStyle::solid};
  const RawImage framed = draw(engine, Border{.box = box, .sides = Sides<BorderSide>::all(side)});
  EXPECT(shows(framed, 12, 20, 0x0000ff) && shows(framed, 20, 20, 0xffffff));
  EXPECT(framed == draw(engine, DisplayList().border(box.rect, {4, blue, BorderStyle::solid}, {})));
  {
    using enum BorderStyle;
    EXPECT(distinct({none, hidden, solid, dotted, dashed, double_line, groove, ridge, inset, outset}));
    EXPECT(side != BorderSide{4, blue, dashed});
  }
  const Paint green(ImagePattern{ImageRef(green_dot()), ImageRendering::smooth, {}},
                    Tiling{{0, 0, 9, 9}, false, false, {}});
  const NinePatch patch{.rect = whole,
                        .widths = Insets::all(6),
                        .source = green,
                        .slices = Insets::all(3),
                        .repeat_x = NinePatchRepeat::stretch,
                        .repeat_y = NinePatchRepeat::round,
                        .fill = false};
  EXPECT(shows(draw(engine, patch), 2, 2, 0x00ff00) && shows(draw(engine, patch), 20, 20, 0xffffff));
  EXPECT(shows(draw(engine, NinePatch{whole, patch.widths, green, patch.slices, NinePatchRepeat::repeat,
                                      NinePatchRepeat::space, true}),
               2, 2, 0x00ff00));
  EXPECT(shows(
      draw(engine,
           BoxShadow{
               .box = box, .color = red, .offset = {5, 0}, .blur_radius = 0, .spread = 2, .inset = false}),
      36, 20, 0xff0000));
  EXPECT(shows(draw(engine, BoxShadow{box, red, {}, 0, 3, true}), 11, 20, 0xff0000));

  const Path ring = or_throw(Path::parse("M0 0h9v9h-9z M3 3h3v3h-3z")),
             line = or_throw(Path::parse("M0 20h40"));
  const PathPlacement placement{.origin = {1, 1}, .offset = {1, 1}, .scale = {2, 2}};
  const RawImage filled =
      draw(engine, PathFill{.path = ring, .paint = red, .rule = FillRule::even_odd, .placement = placement});
  EXPECT(shows(filled, 18, 18, 0xff0000) && shows(filled, 11, 11, 0xffffff));
  EXPECT(filled == draw(engine, PathFill{ring, red, FillRule::even_odd, {{1, 1}, {1, 1}, {2, 2}}}));
  EXPECT(shows(draw(engine, DisplayList().fill(ring, red, FillRule::nonzero)), 4, 4, 0xff0000));
  const StrokeStyle dashes{.width = 4,
                           .cap = LineCap::butt,
                           .join = LineJoin::miter,
                           .miter_limit = 4,
                           .dashes = {10},
                           .dash_offset = 5};
  const RawImage dashed =
      draw(engine, PathStroke{.path = line, .paint = red, .style = dashes, .placement = {}});
  EXPECT(shows(dashed, 2, 19, 0xff0000) && shows(dashed, 7, 19, 0xffffff));
  EXPECT(dashed == draw(engine, DisplayList().stroke(line, red, dashes)));
  EXPECT(dashes == StrokeStyle{4, LineCap::butt, LineJoin::miter, 4, {10}, 5});
  EXPECT(LineCap::round != LineCap::square && LineJoin::round != LineJoin::bevel);
  EXPECT(shows(draw(engine, DecorationLine{.rect = box.rect,
                                           .color = red,
                                           .style = LineStyle::solid,
                                           .vertical = false,
                                           .wave_thickness = 1}),
               20, 20, 0xff0000));
  EXPECT(distinct({LineStyle::dotted, LineStyle::dashed, LineStyle::wavy}));
  EXPECT(
      shows(draw(engine,
                 BackdropFilter{.box = box, .filters = {ColorMatrix::invert(1)}, .looks_past_group = false}),
            20, 20, 0x000000));
  const RawImage marks =
      draw(engine, DisplayList().selection({0, 0, 9, 9}, blue, {}).cursor({20, 0, 1, 9}, red));
  EXPECT(shows(marks, 4, 4, 0x0000ff) && shows(marks, 20, 4, 0xff0000));
}

void scopes(const Engine& engine) {
  const auto filtered = [&engine](const Filter& filter) {
    return draw_in(engine, StackingContext{.effects = {.filters = {filter}}});
  };
  EXPECT(shows(filtered(ColorMatrix::brightness(0.5)), 9, 9, 0x800000));
  EXPECT(shows(filtered(ColorMatrix::contrast(0)), 9, 9, 0x808080));
  EXPECT(shows(filtered(ColorMatrix::grayscale(1)), 9, 9, 0x363636));
  EXPECT(shows(filtered(ColorMatrix::saturate(0)), 9, 9, 0x363636));
  EXPECT(shows(filtered(ColorMatrix::hue_rotate(180)), 9, 9, 0x006d6d));
  EXPECT(shows(filtered(ColorMatrix::opacity(0.5)), 9, 9, 0xff8080));
  EXPECT(shows(filtered(ColorMatrix::sepia(1)), 9, 9, 0x645945));
  EXPECT(shows(filtered(ColorMatrix::silhouette(blue)), 9, 9, 0x0000ff));
  EXPECT(ColorMatrix{}.values[6] == 1 && ColorMatrix::invert(0) == ColorMatrix{});
  EXPECT(!shows(filtered(Blur{.sigma = {2, 2}}), 21, 9, 0xffffff));
  EXPECT(shows(filtered(DropShadow{.offset = {15, 0}, .sigma = 0, .color = blue}), 30, 9, 0x0000ff));
  using Transfer = ComponentTransfer::Kind;
  ComponentTransfer transfer{.functions = {}};
  transfer.functions[1] = ComponentTransfer::Function{.kind = Transfer::linear, .values = {0, 1}};
  EXPECT(shows(filtered(transfer), 9, 9, 0xffff00));
  EXPECT(distinct({Transfer::identity, Transfer::table, Transfer::discrete, Transfer::gamma}));
  {
    using enum BlendMode;
    EXPECT(distinct({normal, multiply, screen, overlay, darken, lighten, color_dodge, color_burn, hard_light,
                     soft_light, difference, exclusion, hue, saturation, color, luminosity, plus_lighter}));
  }
  const Effects effects{.opacity = 1, .filters = {}, .blend_mode = BlendMode::difference, .isolate = true};
  const StackingContext blended{effects, {}, std::nullopt, {}, false, true};
  EXPECT(shows(draw(engine, DisplayList().rect(whole, white).push(blended).rect(whole, red).pop()), 9, 9,
               0x00ffff));

  const Rect left{0, 0, 10, 40};
  for (const Clip& clip :
       {Clip(BoxClip{.box = {{10, 0, 30, 40}}, .outside = true}),
        Clip(PathClip{.path = PathBuilder().add({left}).build(), .rule = FillRule::nonzero}),
        Clip(MaskClip{.rect = left, .paints = {black}})}) {
    const RawImage clipped = draw_in(engine, clip);
    EXPECT(shows(clipped, 5, 5, 0xff0000) && shows(clipped, 15, 5, 0xffffff));
  }
  EXPECT(shows(draw_in(engine, StackingContext{.effects = {0.5F, {}, BlendMode::normal, false},
                                               .clips = {BoxClip{{whole}}},
                                               .transform = Transform::rotate(180),
                                               .origin = {20, 20},
                                               .preserve_3d = false,
                                               .backface_visible = true}),
               30, 30, 0xff8080));
  DisplayList list;
  list.push(Perspective{.distance = 100, .origin = {0, 0}})
      .push_transform(Transform::translate(0, 0, 50), {0, 0});
  list.rect({0, 0, 10, 10}, red, {}).pop().pop();
  list.push_clip({30, 30, 10, 10}, {}).push_opacity(0.5F).rect(whole, blue).pop().pop();
  EXPECT(shows(draw(engine, list), 17, 17, 0xff0000) && shows(draw(engine, list), 35, 35, 0x8080ff));
  const std::span<const DisplayList::Item> items = list.items();
  EXPECT(items.size() == 10 && std::holds_alternative<Pop>(items[3]));
  EXPECT(std::holds_alternative<Perspective>(*std::get<std::shared_ptr<const Push>>(items[0])));
  EXPECT(std::get<BoxFill>(std::get<Primitive>(items[2])).paint.color() == red);
  EXPECT(!describe(list).empty() && !describe(or_throw(translate(list))).empty());
  EXPECT(fails(translate(DisplayList().pop()), ErrorCode::invalid_argument));
}

/// A red row and a blue one, of 40 pixels each, under a sticky green square.
DisplayList feed() {
  const ScrollFrame frame{.id = "feed", .viewport = whole, .content = {0, 0, 40, 80}, .offset = {}};
  const Scrollbars bars{
      .thickness = 4, .thumb = black, .track = white, .buttons = false, .opacity = 1, .hit_id = 9};
  DisplayList list;
  list.push(ScrollContainer{.frame = frame, .radii = {}, .scrollbars = bars, .continued = false});
  list.rect(whole, red).rect({0, 40, 40, 40}, blue).add(HitArea{.box = {{0, 40, 40, 40}}, .tag = {7}});
  list.push(StickyFrame{.rect = {0, 0, 5, 5},
                        .margins = {.top = 0},
                        .min_offset = {0, 0},
                        .max_offset = {0, 99},
                        .applied_offset = {}});
  return list.rect({0, 0, 5, 5}, lime).pop().pop();
}

void documents(const Engine& engine) {
  Document first(engine), document(std::move(first));
  Renderer renderer = or_throw(Renderer::create(engine, {.backend = "cpu", .load_gl_symbol = {}}));
  const auto now = [&] { return or_throw(renderer.render(document)); };
  Transaction start;
  start.set_viewport({.size = {40, 40}, .scale = 1, .background = white}).set_display_list(feed());
  or_throw(document.apply(std::move(start)));
  EXPECT(document.frame_size() == PixelSize{40, 40} && document.epoch() == 1);
  EXPECT(shows(now(), 20, 20, 0xff0000) && !or_throw(document.describe_frame()).empty());

  RawImage pixels = or_throw(RawImage::allocate({40, 40}));
  const FrameReport report = or_throw(renderer.render(document, Target::of(pixels)));
  EXPECT(!report.damage.empty() && report.painted_pixels > 0 && report.items > 0);
  EXPECT(report.build_ms >= 0 && report.draw_ms >= 0);
  or_throw(document.apply(Transaction().scroll_to("feed", {0, 10}).scroll_by("feed", {0, 99}, {})));
  or_throw(renderer.render(document, Target::of(pixels, 1)));
  EXPECT(shows(pixels, 20, 20, 0x0000ff) && shows(pixels, 2, 2, 0x00ff00) && pixels == now());
  const ScrollState state = or_throw(document.scroll_state("feed", {}));
  EXPECT(state.offset == Point{0, 40} && state.range == Rect{0, 0, 0, 40} && state.viewport == whole);
  const Hit hit = document.hit_test({20, 21}).at(0), thumb = document.hit_test({38, 30}).at(0);
  EXPECT(hit.tag == HitTag{7} && hit.pipeline.empty() && hit.local_point == Point{20, 21});
  EXPECT(thumb.tag == HitTag{9, 0x0201} && thumb.scroll_frame == ScrollId("feed"));
  {
    using enum ScrollbarPart;
    int number = 0;
    for (const auto part : {vertical_track, vertical_thumb, up_button, down_button, horizontal_track,
                            horizontal_thumb, left_button, right_button}) {
      EXPECT(static_cast<int>(part) == number);
      ++number;
    }
  }
  renderer.forget_frames();
  or_throw(renderer.render(document, {.pixels = pixels.row(39),
                                      .size = {40, 40},
                                      .stride = -160,
                                      .order = ChannelOrder::bgra,
                                      .framebuffer = 0,
                                      .buffer_age = 0}));
  EXPECT(shows(pixels, 20, 20, 0xff0000) && shows(pixels, 2, 37, 0x00ff00));
  const Overlay all = Overlay::primitives | Overlay::clips | Overlay::spaces | Overlay::hit_areas |
                      Overlay::tiles | Overlay::damage;
  EXPECT((all & Overlay::tiles) == Overlay::tiles);
  renderer.set_overlays(all);
  or_throw(renderer.render(document, {pixels.row(0), {40, 40}, 0, ChannelOrder::rgba, 0, 0}));
  renderer.set_overlays(Overlay::none);
  EXPECT(pixels != now());
  EXPECT(!renderer.set_backend("no-such-backend") && renderer.backend() == "cpu" &&
         renderer.file_extension().empty());

  const Font font = or_throw(engine.fonts().find(block_style()));
  DisplayList keyed;
  keyed.push_transform({Transform{}, "move"})
      .push_opacity({1, "fade"})
      .rect({0, 0, 9, 9}, {red, "ink"})
      .pop()
      .pop();
  keyed.rect({0, 10, 9, 9}, Paint(ImagePattern{ImageKey("photo")}, {{0, 10, 9, 9}}));
  keyed.add(KeyedGlyphs{
      .rect = whole, .origin = {0, 30}, .font = "ten", .glyphs = {{font.glyph_for(U'a')}}, .color = blue});
  keyed.add(VirtualView{.rect = {30, 30, 10, 10}, .pipeline = "inner"});
  Transaction change;
  change.add_image("photo", red_blue())
      .add_font("block", font)
      .add_font_instance(FontInstanceKey("ten"), FontKey("block"), 10);
  change.set_display_list(keyed, "outer").set_root_pipeline("outer");
  change.set_scene(or_throw(translate(DisplayList().rect(whole, lime))), "inner");
  or_throw(document.apply(change));
  change.update_image("photo", green_dot()).set_transform("move", Transform::translate(20, 0));
  change.set_opacity("fade", 0.5F).set_color("ink", blue);
  std::promise<bool> applied;
  document.submit(std::move(change),
                  [&applied](const Result<>& result) { applied.set_value(result.has_value()); });
  EXPECT(applied.get_future().get() && document.epoch("outer") == 1);
  pixels = now();
  EXPECT(shows(pixels, 24, 4, 0x8080ff) && shows(pixels, 4, 14, 0x00ff00));
  EXPECT(shows(pixels, 4, 26, 0x0000ff) && shows(pixels, 35, 35, 0x00ff00));
  EXPECT(!document.apply(Transaction().set_color("ink", red).delete_image("photo")) && now() == pixels);
  or_throw(
      document.apply(Transaction().set_root_pipeline({}).remove_pipeline("outer").remove_pipeline("inner")));
  EXPECT(
      document.apply(Transaction().delete_image("photo").delete_font_instance("ten").delete_font("block")));

  const auto provide = [](const Rect&) -> Result<ContentSource::Part> {
    return ContentSource::Part{.list = feed(), .covered = {0, 0, 40, 80}};
  };
  document = Document(engine);
  or_throw(document.apply(
      Transaction().set_viewport(view).set_content_source({.scroll_frame = "feed", .provide = provide}, {})));
  EXPECT(shows(now(), 20, 20, 0xff0000));

  SceneBuilder builder;
  builder.reserve(1);
  const SpatialId moved = builder.add_reference_frame(
      SpatialId::root, {.transform = Transform::translate(10, 0), .origin = {}, .preserve_3d = false});
  const SpatialId scrolled = builder.add_scroll_frame(moved, {"s", {0, 0, 30, 40}, {0, 0, 30, 80}, {0, 20}});
  const SpatialId stuck =
      builder.add_sticky_frame(scrolled, {{0, 0, 10, 10}, {0, {}, {}, {}}, {0, 0}, {0, 99}, {}});
  const ClipChainId clips =
      builder.add_clip(SpatialId::root, BoxClip{{{0, 0, 15, 40}}, false}, ClipChainId::none);
  builder.push_group(Group{.effects = {.opacity = 0.5F},
                           .placement = {SpatialId::root, ClipChainId::none, true},
                           .preserve_3d = false});
  builder.add(BoxFill{{{0, 0, 10, 10}}, red},
              Placement{.space = stuck, .clips = clips, .backface_visible = true});
  builder.pop_group();
  builder.add_scrollbars(scrolled, {4, blue, blue, false, 1, 0});
  EXPECT(!builder.error());
  or_throw(document.apply(Transaction().set_scene(or_throw(std::move(builder).build()))));
  EXPECT(shows(now(), 12, 5, 0xff8080) && shows(now(), 17, 5, 0xffffff) && shows(now(), 38, 20, 0x0000ff));
}

void open_gl(const Engine& engine) {
  EXPECT(Fxaa::high_quality().edge_threshold < Fxaa::enabled().edge_threshold);
  EXPECT(Fxaa::balanced().minimum < Fxaa::performance().minimum);
  EXPECT(ExternalImageId::of_node(1, 2) ==
         ExternalImageId{.kind = ExternalImageId::Kind::node, .value = 0x100000002});
  const StoredTexture stored{.id = {ExternalImageId::Kind::content, 5}, .image = {}, .epoch = 1};
  EXPECT(stored.id > ExternalImageId::of_node(1, 2));

  const GlTools tools = or_throw(GlTools::create(engine, {}));
  const Texture texture = or_throw(tools.create_texture({8, 8})),
                smooth = or_throw(tools.create_texture({8, 8}));
  const Target target = or_throw(texture.target());
  or_throw(tools.fill_path(target, PathBuilder().add({whole}).build(), red, FillRule::nonzero));
  const MeshVertex corner[] = {{{0, 0}, blue}, {{6, 0}, blue}, {.position = {0, 6}, .color = blue}};
  or_throw(tools.draw_mesh(target, corner));
  const RawImage drawn = or_throw(texture.deep_copy());
  EXPECT(texture.size() == PixelSize{8, 8} && shows(drawn, 1, 1, 0x0000ff) && shows(drawn, 7, 7, 0xff0000));
  or_throw(tools.fxaa(or_throw(texture.gl()), or_throw(smooth.target()),
                      {.edge_threshold = 0.125F, .minimum = 0.05F}));
  EXPECT(shows(or_throw(tools.deep_copy(or_throw(smooth.gl()))), 7, 7, 0xff0000));

  Document document(engine);
  or_throw(document.apply(Transaction().set_viewport(view).set_display_list(feed())));
  Renderer renderer = or_throw(Renderer::create(engine));
  or_throw(renderer.set_backend("gl"));
  or_throw(renderer.set_fxaa(Fxaa{0.125F, 0.05F}));
  EXPECT(shows(or_throw(renderer.render(document)), 20, 20, 0xff0000) && renderer.backend() == "gl");
  const std::vector<std::pair<std::string, std::uint64_t>> counters = renderer.counters();
  EXPECT(std::ranges::any_of(counters, [](const auto& it) { return it.first == "draw_calls"; }));
  renderer.clear_textures();
  EXPECT(renderer.textures(document).empty());
}

RawImage draw_box(const Engine& engine, const Box& box) {
  BoxTree tree({.rect = whole});
  tree.add(BoxTree::root(), box);
  return draw(engine, or_throw(tree.paint(engine)));
}

void box_styles(const Engine& engine) {
  EXPECT(Length{.pixels = 1, .percent = 50}.of(10) == 6 && percent(5) == Length{0, 5});
  EXPECT(centered.of({4, 6}) == Point{2, 3} && centered == LengthPair{.x = percent(50), .y = percent(50)});
  const std::vector<BoxGradient::Stop> halves{{red, percent(50)}, {.color = blue, .position = percent(50)}};
  using Extent = RadialShape::Extent;
  for (const BoxGradient& gradient :
       {BoxGradient{.shape = LinearShape{.degrees = 180, .to_corner = false},
                    .stops = halves,
                    .repeats = false,
                    .space = ColorSpace::srgb,
                    .longer_hue = false},
        BoxGradient{RadialShape{.radius = Extent::closest_side, .circle = true, .center = centered}, halves,
                    false, ColorSpace::srgb, false},
        BoxGradient{ConicShape{.from_degrees = 0, .center = centered}, halves}}) {
    const ImageLayer layer{.image = gradient,
                           .position = {},
                           .size = {.fit = ImageLayer::Fit::as_sized, .width = percent(100), .height = {}},
                           .repeat_x = ImageLayer::Repeat::repeat,
                           .repeat_y = ImageLayer::Repeat::no_repeat,
                           .origin = BoxEdge::padding,
                           .clip = BoxEdge::border,
                           .clip_to_text = false,
                           .attachment = ImageLayer::Attachment::scroll};
    const RawImage image = draw_box(engine, {.rect = whole, .background = Background{.layers = {layer}}});
    EXPECT(shows(image, 23, 15, 0xff0000) && shows(image, 5, 35, 0x0000ff));
  }
  EXPECT(distinct({Extent::closest_corner, Extent::farthest_side, Extent::farthest_corner}));
  EXPECT(ImageLayer::Attachment::fixed != ImageLayer::Attachment::local &&
         ImageLayer::Fit::contain != ImageLayer::Fit::cover);
  const BoxImage green = ImageRef(green_dot());
  const ImageLayer cover{green,
                         {},
                         ImageLayer::Sizing{ImageLayer::Fit::cover, {}, {}},
                         ImageLayer::Repeat::round,
                         ImageLayer::Repeat::space,
                         BoxEdge::content,
                         BoxEdge::content,
                         false,
                         ImageLayer::Attachment::scroll};

  const Edges edges{
      .border = Sides<BorderSide>::all({2, blue}),
      .padding = Sides<Length>::all({3}),
      .outline = {.line = {2, black}, .offset = 1},
      .shadows = {{.color = lime, .offset = {9, 0}, .blur_radius = 0, .spread = 0, .inset = false}}};
  const Compositing compositing{.opacity = 1,
                                .filters = {},
                                .backdrop_filters = {},
                                .blend_mode = BlendMode::normal,
                                .isolate = true,
                                .masks = {}};
  const Space space{.transform = {Transform{}, Translation{.by = {percent(50), percent(50)}, .z = 0}},
                    .transform_origin = centered,
                    .transform_origin_z = 0,
                    .perspective = 500,
                    .perspective_origin = centered,
                    .preserve_3d = false,
                    .backface_visible = true};
  const Overflow overflow{.x = Overflow::Mode::clip,
                          .y = Overflow::Mode::visible,
                          .scroll = {},
                          .right_to_left = false,
                          .scrollbar_width = 0,
                          .scrollbar_thumb = black,
                          .scrollbar_track = white};
  const Box named{.rect = {0, 0, 20, 20},
                  .background_color = red,
                  .content = {},
                  .id = "a",
                  .radii = CornerRadii{},
                  .background = Background{{cover}},
                  .edges = edges,
                  .border_image = {},
                  .compositing = compositing,
                  .space = space,
                  .overflow = overflow,
                  .z_index = 1,
                  .image_rendering = ImageRendering::smooth,
                  .auto_width = false,
                  .auto_height = false,
                  .visible = true,
                  .hit_testable = true};
  const RawImage image = draw_box(engine, named);
  EXPECT(shows(image, 8, 20, 0x000000) && shows(image, 10, 20, 0x0000ff) && shows(image, 37, 20, 0x00ff00));
  EXPECT(shows(image, 20, 20, 0x00ff00) && shows(image, 5, 5, 0xffffff));
  EXPECT(image ==
         draw_box(
             engine,
             {named.rect,
              red,
              {},
              "a",
              named.radii,
              named.background,
              Edges{edges.border, edges.padding, Outline{{2, black}, 1}, {Shadow{lime, {9, 0}, 0, 0, false}}},
              {},
              Compositing{1, {}, {}, BlendMode::normal, true, {}},
              Space{space.transform, centered, 0, 500, centered, false, true},
              Overflow{Overflow::Mode::clip, Overflow::Mode::visible, {}, false, 0, black, white},
              1,
              ImageRendering::smooth,
              false,
              false,
              true,
              true}));

  const BorderImage frame{
      .source = green,
      .slices = Sides<Length>::all(percent(100)),
      .fill = false,
      .widths = Sides<std::optional<BorderExtent>>::all(BorderExtent{.length = {4}, .borders = 0}),
      .outsets = {},
      .repeat_x = NinePatchRepeat::stretch,
      .repeat_y = NinePatchRepeat::stretch};
  EXPECT(shows(draw_box(engine, {.rect = whole, .border_image = frame}), 1, 1, 0x00ff00));
  using Fit = Picture::Fit;
  const RawImage photo = draw_box(
      engine,
      {.rect = whole, .content = Picture{.image = red_blue(), .fit = Fit::contain, .position = centered}});
  EXPECT(shows(photo, 2, 20, 0xff0000) && shows(photo, 2, 5, 0xffffff));
  EXPECT(distinct({Fit::fill, Fit::cover, Fit::none, Fit::scale_down}));
  const Drawing drawing{.path = or_throw(Path::parse("M0 0h1v1h-1z")),
                        .view_box = Rect{0, 0, 2, 2},
                        .fill = blue,
                        .stroke = {},
                        .fill_rule = FillRule::nonzero,
                        .stroke_style = {}};
  EXPECT(shows(draw_box(engine, {.rect = whole, .content = drawing}), 18, 18, 0x0000ff));
  EXPECT(std::get<Shared<View>>(Box{.content = View{.pipeline = "p"}}.content)->pipeline == PipelineId("p"));
}

void box_trees(const Engine& engine) {
  BoxTree built({.rect = whole}), tree(std::move(built));
  const NodeId last = tree.add(tree.root(), {.rect = {0, 0, 10, 10}, .background_color = red, .id = "dot"});
  const NodeId first = tree.insert_before(last, {.rect = {0, 20, 0, 0},
                                                 .content = Text{{{"ab"}}, block_style()},
                                                 .auto_width = true,
                                                 .auto_height = true});
  const NodeId gone = tree.add(last, {});
  tree.remove(gone);
  EXPECT(tree.size() == 3 && !tree.contains(gone) && tree.contains(NodeId{last.index, last.generation}));
  EXPECT(tree.first_child(tree.root()) == first && tree.next_sibling(first) == last &&
         tree.parent(last) == tree.root());
  EXPECT(tree.find_id("dot") == last && tree[last].id == "dot" && !tree.parent(tree.root()));
  bool thrown = false;
  try {
    tree.edit(gone);
  } catch (const std::out_of_range&) {
    thrown = true;
  }
  EXPECT(thrown);
  const NodeId pane = tree.add(
      tree.root(), {.rect = {30, 0, 10, 40},
                    .overflow = Overflow{Overflow::Mode::hidden, Overflow::Mode::scroll, {}, false, 0}});
  tree.add(pane, {.rect = {0, 0, 10, 90}});
  tree.use_fonts(engine.fonts().scoped());
  or_throw(tree.load_fonts(engine));

  const BoxPaintOptions options{
      .device_scale = 1, .animated = {"dot"}, .animate_all = false, .interactive = true};
  Document document(engine);
  or_throw(document.apply(
      Transaction().set_viewport(view).set_display_list(or_throw(tree.paint(engine, options)))));
  EXPECT(tree.paragraph(first).value().size() == Size{20, 10});
  EXPECT(tree.find_hit(document.hit_test({5, 5}).at(0).tag) == last);
  EXPECT(
      or_throw(document.scroll_state(unnamed_scroll_id(document.hit_test({35, 5}).at(0).tag))).range.height ==
      50);
  EXPECT(transform_key("dot") != transform_key("other") && !scrollbar_opacity_key().empty());

  GpuValueCache cache(BoxPaintOptions{1, {"dot"}, false, true});
  cache.update(tree);
  tree.edit(last).compositing.edit().opacity = 0.5F;
  const std::span<const GpuValueCache::Event> events = cache.update(tree);
  using Change = GpuValueCache::Event::Kind;
  EXPECT(events.size() == 1 && events[0].kind == Change::added && events[0].node == last &&
         std::get<float>(events[0].value) == 0.5F && events[0].key == opacity_key("dot"));
  EXPECT(Change::changed != Change::removed);
  Transaction change;
  EXPECT(cache.write_to(change) && document.apply(change));
  EXPECT(shows(or_throw(or_throw(Renderer::create(engine)).render(document)), 5, 5, 0xff8080));
}

void formats(const Engine& engine) {
  const std::string_view boxes =
      "size: [40, 40]\nchildren:\n- id: feed\n  box: [0, 0, 40, 40]\n  overflow: hidden\n"
      "  children: [{box: [0, 40, 40, 40], background: blue}]\n";
  const std::string_view wrench = "root:\n  items:\n  - {type: rect, bounds: [0, 0, 20, 20], color: red}\n";
  or_throw(write_file(scratch / "boxes.yaml", bytes_of(boxes)));
  or_throw(write_file(scratch / "wrench.yaml", bytes_of(wrench)));

  SceneFile file = or_throw(SceneFile::read(engine, scratch / "boxes.yaml"));
  const SceneFile::Pipeline& root = std::as_const(file).pipelines()[0];
  EXPECT(file.size() == Size{40, 40} && root.id.empty() && root.tree.size() == 3);
  file.pipelines()[0].tree.edit(BoxTree::root()).background_color = lime;
  const std::vector<SceneFile::Painted> painted = or_throw(file.paint({}, Size{20, 20}));
  EXPECT(painted.at(0).id.empty() && shows(draw(engine, painted[0].list), 9, 9, 0x00ff00));
  EXPECT(SceneFile::parse(engine, boxes, "name", scratch) && !SceneFile::parse(engine, "size: ["));

  const WrenchFile parsed =
      or_throw(WrenchFile::parse(engine, wrench, "name", scratch, {.canvas = {40, 40}, .device_scale = 1}));
  const WrenchFile::Pipeline& pipeline = parsed.pipelines()[0];
  EXPECT(pipeline.id.empty() && pipeline.scroll_frames.empty() && !describe(pipeline.scene).empty());
  EXPECT(WrenchFile::read(engine, scratch / "wrench.yaml", WrenchOptions{{40, 40}, 1}));

  Renderer renderer = or_throw(Renderer::create(engine));
  const LoadOptions options{.scale = 2,
                            .size = Size{30, 30},
                            .scrolls = {{"feed", {0, 40}}},
                            .animated = {"feed"},
                            .interactive = false};
  const LoadedScene loaded = or_throw(LoadedScene::read(engine, scratch / "boxes.yaml", options));
  const LoadedScene::Pipeline& top = loaded.pipelines()[0];
  EXPECT(loaded.viewport().scale == 2 && top.id.empty() && std::holds_alternative<DisplayList>(top.content));
  Document document = or_throw(loaded.document(engine));
  EXPECT(shows(or_throw(renderer.render(document)), 55, 55, 0x0000ff));
  EXPECT(loaded.id_of(document.hit_test({5, 5}).at(0)) == "feed" && document.apply(loaded.transaction()));
  const LoadOptions small{1, Size{40, 40}, {}, {}, false};
  EXPECT(document.apply(or_throw(LoadedScene::parse(engine, boxes)).transaction()));
  document = or_throw(or_throw(LoadedScene::parse(engine, wrench, "name", scratch, small)).document(engine));
  EXPECT(shows(or_throw(renderer.render(document)), 9, 9, 0xff0000));
}

int run(const char* font, const char* folder) {
  font_file = font;
  std::filesystem::create_directories(folder);
  scratch = std::filesystem::canonical(folder);
  const Engine engine = or_throw(Engine::create({.fonts = FontOptions{{"mock", "memory"}, {}}}));
  or_throw(engine.fonts().add(block_font()));
  geometry();
  values();
  engines();
  for (const auto part :
       {images, text, primitives, scopes, documents, open_gl, box_styles, box_trees, formats})
    part(engine);
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace smalti::app_3a177fd

int main(int argc, char** argv) {
  return argc == 3 ? smalti::app_3a177fd::run(argv[1], argv[2]) : EXIT_FAILURE;
}
