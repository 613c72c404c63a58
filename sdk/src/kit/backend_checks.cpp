#include <smalti/sdk/backend.h>
#include <smalti/sdk/file_writer.h>
#include <smalti/sdk/partial_frames.h>
#include <smalti/sdk/surfaces.hpp>

#include <memory>

#include "common_checks.hpp"
#include "contract/sizes.hpp"
#include "known_frames.hpp"

namespace smalti::kit {
namespace {

class Backend {
 public:
  Backend(Subject& subject, const TestHost& host)
      : table_(subject.table<smalti_backend>(SMALTI_INTERFACE_BACKEND)), host_(host) {
    const auto options = host.sized(smalti_backend_options{});
    void* created = nullptr;
    ask([&](smalti_error* error) {
      return table_.create(host.table(), &options.known, &created, error);
    }).must_succeed("create");
    instance_ = std::shared_ptr<void>(created, table_.destroy);
    require(!extension("no-such-extension"), "get_extension gives a table for an id that it cannot know");
    writer_ = static_cast<const smalti_file_writer*>(extension(SMALTI_EXTENSION_FILE_WRITER));
    require(!writer_ || (sdk::is_long_enough(writer_) && writer_->extension && writer_->write_file),
            "its file writer is not complete");
    partial_ = static_cast<const smalti_partial_frames*>(extension(SMALTI_EXTENSION_PARTIAL_FRAMES));
    require(!partial_ || (sdk::is_long_enough(partial_) && partial_->accepts && partial_->pin_surface),
            "its table for partial frames is not complete");
  }

  bool accepts_partial(smalti_frame frame, Picture& picture) const {
    frame.items = nullptr;
    frame.item_count = 0;
    const auto sized = host_.sized(frame);
    const auto target = target_of(picture, false);
    return partial_ && partial_->accepts(instance_.get(), &sized.known, &target.known) != 0;
  }
  bool pin_surface(uint64_t key) const { return partial_->pin_surface(instance_.get(), key) != 0; }

  smalti_backend_features features() const { return sdk::resized(&table_).known_features; }
  bool writes_files() const { return writer_ != nullptr; }

  /// Skips the check for a backend that only writes files.
  void draw(const smalti_frame& frame, Picture& picture, bool bottom_up = false) const {
    const auto target = target_of(picture, bottom_up);
    const auto sized = host_.sized(frame);
    const Answer answer = ask([&](smalti_error* error) {
      return table_.draw(instance_.get(), &sized.known, &target.known, error);
    });
    if (answer.status == SMALTI_ERROR_UNSUPPORTED && writes_files())
      skip("it writes files, and paints no pixels");
    answer.must_succeed("draw");
    picture.require_padding_untouched();
  }

  Picture paint(const KnownFrame& frame, smalti_pixel_format format = SMALTI_PIXEL_RGBA8,
                bool bottom_up = false) const {
    Picture picture(frame.area.right, frame.area.bottom, format);
    draw(frame.view(), picture, bottom_up);
    return picture;
  }

  Answer write(const KnownFrame& frame, FileSink& sink) const {
    const auto sized = host_.sized(frame.view());
    return ask([&](smalti_error* error) {
      return writer_->write_file(instance_.get(), &sized.known, FileSink::append, &sink, error);
    });
  }

 private:
  Sized<smalti_target> target_of(Picture& picture, bool bottom_up) const {
    const smalti_pixels pixels = picture.view();
    const auto stride = static_cast<std::ptrdiff_t>(pixels.stride);
    return host_.sized(
        smalti_target{.order = pixels.format == SMALTI_PIXEL_BGRA8 ? SMALTI_ORDER_BGRA : SMALTI_ORDER_RGBA,
                      .pixels = bottom_up ? sdk::row(pixels, pixels.height - 1) : pixels.data,
                      .stride = bottom_up ? -stride : stride});
  }

  const void* extension(const char* id) const {
    return table_.get_extension ? table_.get_extension(instance_.get(), id) : nullptr;
  }

  const smalti_backend& table_;
  const TestHost& host_;
  std::shared_ptr<void> instance_;
  const smalti_file_writer* writer_ = nullptr;
  const smalti_partial_frames* partial_ = nullptr;
};

void require_probes(const KnownFrame& frame, const Picture& picture, bool bottom_up = false) {
  for (const auto& [x, y, color, tolerance] : frame.probes)
    require_pixel(x, y, picture.at(x, bottom_up ? picture.height() - 1 - y : y), color, tolerance);
}

/// It names every frame that is wrong, so that an author sees what is left to do.
void require_known_frames(Subject& subject, const Backend& backend) {
  std::string faults;
  for (const KnownFrame& frame : known_frames(backend.features())) {
    subject.doing(frame.name);
    try {
      require_probes(frame, backend.paint(frame));
    } catch (const Finding& finding) {
      if (finding.verdict != Verdict::failed) throw;
      faults += text("\n        ", frame.name, ": ", finding.reason);
    }
  }
  subject.doing("");
  require(faults.empty(), "some frames are wrong", faults);
}

void check_frames(Subject& subject) {
  const TestHost host;
  require_known_frames(subject, Backend(subject, host));
}

void check_targets(Subject& subject) {
  const TestHost host;
  const Backend backend(subject, host);
  const KnownFrame frame = two_squares();
  subject.doing("a BGRA target");
  require_probes(frame, backend.paint(frame, SMALTI_PIXEL_BGRA8));
  subject.doing("a target with a negative stride");
  require_probes(frame, backend.paint(frame, SMALTI_PIXEL_RGBA8, true), true);
}

/// The squares scroll up by 3 pixels. A backend may use the move and the damage, or repaint it all.
void check_damage(Subject& subject) {
  const TestHost host;
  const Backend backend(subject, host);
  KnownFrame frame = two_squares();
  Picture picture = backend.paint(frame);
  for (smalti_item& item : frame.items) item.bounds = sdk::moved(item.bounds, 0, -3);
  frame.items[1].bounds.bottom = 32;
  for (KnownFrame::Probe& probe : frame.probes) probe.y -= 3;
  frame.probes.back() = {27, 31, {127, 127, 255, 255}};

  smalti_frame view = frame.view();
  const smalti_pixel_rect strip{0, 25, 32, 32};
  view.damage = &strip;
  view.move = {{0, 0, 32, 29}, {0, -3}};
  backend.draw(view, picture);
  require_probes(frame, picture);
}

/// Repaints a strip of a frame whose one surface has a key, without that surface's input if it gets pinned.
void require_partial_repaint(const Backend& backend, KnownFrame frame, uint32_t index) {
  const uint64_t key = frame.surface_keys.at(0);
  const Picture whole = backend.paint(frame);
  const smalti_pixel_rect strip{10, 2, 22, 12};
  Picture picture(whole.width(), whole.height(), SMALTI_PIXEL_RGBA8);
  const Rgba untouched = picture.at(0, 0);
  smalti_frame view = frame.view();
  view.damage = &strip;
  if (!backend.accepts_partial(view, picture)) skip("it takes only whole frames");
  require(!backend.pin_surface(~key), "pin_surface claims a surface that it was never given");
  if (backend.pin_surface(key)) {
    view.items += index;
    view.item_count = 1;
    for (smalti_layer& layer : frame.layers) layer.item_count = 0;
  }
  backend.draw(view, picture);
  for (int32_t y = 0; y < frame.area.bottom; ++y) {
    for (int32_t x = 0; x < frame.area.right; ++x) {
      const bool damaged = sdk::encloses(strip, {x, y, x + 1, y + 1});
      require_pixel(x, y, picture.at(x, y), damaged ? whole.at(x, y) : untouched, 0);
    }
  }
}

void check_partial_frames(Subject& subject) {
  for (const bool no_caches : {false, true}) {
    const TestHost host({.no_caches = no_caches});
    const Backend backend(subject, host);
    uint64_t key = 0;
    for (KnownFrame frame : known_frames(backend.features())) {
      for (uint32_t i = 0; i < frame.items.size(); ++i) {
        if (!sdk::needs_surface(frame.view(), frame.items[i].figure)) continue;
        subject.doing(frame.name + (no_caches ? ", with no budget for caches" : ""));
        frame.surface_keys = {++key};
        require_partial_repaint(backend, frame, i);
      }
    }
  }
}

void check_backend_limits(Subject& subject) {
  const TestHost host({.no_caches = true});
  const Backend backend(subject, host);
  KnownFrame wide = two_squares();
  wide.area.right = 32768;
  wide.items[0].bounds.right = wide.area.right;
  wide.probes.push_back({32767, 4, {255, 0, 0, 255}});
  subject.doing("a frame 32768 pixels wide");
  require_probes(wide, backend.paint(wide));
  try {
    require_known_frames(subject, backend);
  } catch (Finding& finding) {
    finding.reason.insert(0, "with no budget for caches, ");
    throw;
  }
}

void check_files(Subject& subject) {
  const TestHost host;
  const Backend backend(subject, host);
  if (!backend.writes_files()) skip("it paints pixels, and writes no files");
  require_stop_on_failure([&](FileSink& sink) { return backend.write(two_squares(), sink); });
  for (const KnownFrame& frame : known_frames(backend.features())) {
    subject.doing(frame.name);
    FileSink sink;
    const Answer answer = backend.write(frame, sink);
    if (answer.status != SMALTI_ERROR_UNSUPPORTED) answer.must_succeed("write_file");
  }
}

Exercise backend_exercise(Subject& subject) {
  return [&subject](const TestHost& host) {
    const Backend backend(subject, host);
    if (!backend.writes_files()) return backend.paint(two_squares()).rows();
    FileSink sink;
    backend.write(two_squares(), sink).must_succeed("write_file");
    return sink.file;
  };
}

}  // namespace

Checks backend_checks() {
  return with_common_checks({{"frames", check_frames},
                             {"targets", check_targets},
                             {"damage", check_damage},
                             {"partial-frames", check_partial_frames},
                             {"limits", check_backend_limits},
                             {"files", check_files}},
                            backend_exercise);
}

}  // namespace smalti::kit
