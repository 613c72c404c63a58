#include "batch.hpp"

namespace smalti::gl {
namespace {

/// Bounds the memory of a batch, and keeps its z order within the depth buffer's precision.
constexpr std::int32_t max_pending = 1 << 18;

GLuint texture_of(const std::shared_ptr<Surface>& surface) {
  return surface ? surface->texture() : 0;
}

}  // namespace

Batch::Batch(Gl& gl, const smalti_host& host, Programs& programs, SurfacePool& pool, const Atlas& atlas)
    : records(gl),
      masks(gl, host, programs),
      gl_(gl),
      programs_(programs),
      pool_(pool),
      atlas_(atlas),
      quads_(gl, 3) {}

Batch::Pass& Batch::pass_at(std::size_t depth) {
  if (depth >= passes_.size()) passes_.resize(depth + 1);
  return passes_[depth];
}

void Batch::start_item(const Canvas& canvas, const std::shared_ptr<Surface>& offscreen) {
  Pass& pass = pass_at(canvas.depth);
  const bool conflicts = (pass.target != nullptr && pass.target != canvas.surface) ||
                         (offscreen && pass.offscreen && pass.offscreen != offscreen);
  if (conflicts || std::max(order_, records.end()) > max_pending || masks.line_count() > max_pending) flush();
  pass.target = canvas.surface;
  if (offscreen) pass.offscreen = offscreen;
  ++order_;
}

void Batch::add(const Canvas& canvas, const Rect& area, const Figure& figure, const Clips& clips) {
  if (sdk::is_empty(area)) return;
  Pass& pass = passes_[canvas.depth];
  List& list = pass.lists[static_cast<std::size_t>(canvas.blend)];
  list.instances.push_back({canvas.to_surface(area), figure, clips.address, order_});
  list.features |= figure.features() | clips.features;
  if (canvas.blend == Blend::per_channel)
    pass.text_bounds = sdk::unite(pass.text_bounds, canvas.to_surface(area));
  pass.bounds = sdk::unite(pass.bounds, canvas.to_surface(area));
}

void Batch::flush_text_under(const Canvas& canvas, const Rect& area) {
  if (canvas.blend != Blend::per_channel &&
      sdk::overlap(pass_at(canvas.depth).text_bounds, canvas.to_surface(area)))
    flush();
}

void Batch::set_text_color(const Canvas& canvas, smalti_color color) {
  Pass& pass = passes_[canvas.depth];
  const auto straight = [color](std::uint8_t level) {
    return static_cast<GLfloat>(level) / static_cast<GLfloat>(std::max<int>(color.a, 1));
  };
  const std::array<GLfloat, 3> constant{straight(color.r), straight(color.g), straight(color.b)};
  if (pass.text_colors.empty() || pass.text_colors.back().second != constant)
    pass.text_colors.emplace_back(pass.lists[static_cast<std::size_t>(Blend::per_channel)].instances.size(),
                                  constant);
}

void Batch::add_opaque(const Canvas& canvas, const Rect& area, smalti_color color) {
  start_item(canvas);
  Pass& pass = passes_[canvas.depth];
  pass.opaque.push_back({canvas.to_surface(area), {.color = color}, Clips().address, order_});
  pass.bounds = sdk::unite(pass.bounds, canvas.to_surface(area));
}

Canvas Batch::open_layer(const Canvas& parent, const Rect& area) {
  Pass& pass = pass_at(parent.depth);
  std::optional<Offset> shift = pass.packer.place(area);
  if (!shift) {
    if (pass.layer_atlas) flush();
    // Most layers are shallow. Deep ones start small, because there may be hundreds of depths.
    const auto needed = std::bit_ceil<unsigned>(std::max(sdk::width(area), sdk::height(area)));
    const int side =
        std::min(tile_side,
                 std::max({static_cast<int>(needed), 2 * pass.packer.side(), parent.depth < 2 ? 1024 : 128}));
    if (side != pass.packer.side()) pass.layer_atlas = pool_.borrow({0, 0, side, side});
    pass.packer = ShelfPacker(side);
    shift = pass.packer.place(area);
  }
  const Canvas canvas{pass.layer_atlas.get(), *shift, parent.depth + 1};
  pass.uncleared.push_back(canvas.to_surface(area));
  return canvas;
}

Offset Batch::copy_destination(const Canvas& canvas, const Rect& area) {
  flush();
  if (!destination_copy_ || !sdk::encloses(destination_copy_->bounds(), at_origin(area)))
    destination_copy_ = pool_.borrow(area);
  destination_copy_->copy_from(*canvas.surface, canvas.to_surface(area), {});
  return {-area.left, -area.top};
}

void Batch::flush() {
  masks.draw();
  if (records.end() > 0) records.upload();
  gl_.bind(Unit::atlas, atlas_.texture(), GL_TEXTURE_2D_ARRAY);
  gl_.bind(Unit::destination, texture_of(destination_copy_));
  for (Pass& pass : passes_) {
    for (const Rect& area : pass.uncleared) pass.layer_atlas->clear(area);
    pass.uncleared.clear();
  }
  for (auto pass = passes_.rbegin(); pass != passes_.rend(); ++pass) {
    if (!sdk::is_empty(pass->bounds)) draw(*pass);
    pass->target = nullptr;
    pass->offscreen = nullptr;
    pass->bounds = pass->text_bounds = {};
    pass->text_colors.clear();
  }
  order_ = 0;
}

void Batch::draw(Pass& pass) {
  pass.target->bind();
  gl_.bind(Unit::layer_atlas, texture_of(pass.layer_atlas));
  gl_.bind(Unit::offscreen, texture_of(pass.offscreen));
  if (!pass.opaque.empty()) {
    pass.target->clear_depth(pass.bounds);
    gl_.Enable(GL_DEPTH_TEST);
    gl_.Disable(GL_BLEND);
    std::ranges::reverse(pass.opaque);
    programs_.use(Program::opaque, 0, pass.target->bounds());
    quads_.draw(pass.opaque.data(), pass.opaque.size());
    pass.opaque.clear();
    gl_.DepthMask(GL_FALSE);
  }
  gl_.Enable(GL_BLEND);
  for (const Blend blend : {Blend::destination_out, Blend::source_over, Blend::per_channel, Blend::plus}) {
    List& list = pass.lists[static_cast<std::size_t>(blend)];
    if (list.instances.empty()) continue;
    programs_.use(Program::item, variant_with(std::exchange(list.features, 0)), pass.target->bounds());
    if (blend == Blend::per_channel) {
      draw_per_channel(pass, list);
    } else {
      gl_.BlendFunc(blend == Blend::destination_out ? GL_ZERO : GL_ONE,
                    blend == Blend::plus ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
      quads_.draw(list.instances.data(), list.instances.size());
    }
    list.instances.clear();
  }
  gl_.Disable(GL_DEPTH_TEST);
}

void Batch::draw_per_channel(Pass& pass, const List& list) {
  gl_.BlendFunc(GL_CONSTANT_COLOR, GL_ONE_MINUS_SRC_COLOR);
  for (std::size_t i = 0; i < pass.text_colors.size(); ++i) {
    const auto& [first, color] = pass.text_colors[i];
    const std::size_t end =
        i + 1 < pass.text_colors.size() ? pass.text_colors[i + 1].first : list.instances.size();
    if (first == end) continue;
    gl_.BlendColor(color[0], color[1], color[2], 1);
    quads_.draw(list.instances.data() + first, end - first);
  }
}

void Batch::clear() {
  records.clear();
  masks.clear();
  destination_copy_ = nullptr;
  order_ = 0;
  for (Pass& pass : passes_) {
    pass.target = nullptr;
    pass.offscreen = pass.layer_atlas = nullptr;
    pass.packer = ShelfPacker();
    pass.bounds = pass.text_bounds = {};
    pass.text_colors.clear();
    pass.opaque.clear();
    pass.uncleared.clear();
    for (List& list : pass.lists) {
      list.instances.clear();
      list.features = 0;
    }
  }
}

}  // namespace smalti::gl
