#include "batch.hpp"

namespace smalti::gl {
namespace {

/// Bounds the memory of a batch, and keeps its order within the depth buffer's precision.
constexpr std::int32_t most_pending = 1 << 18;

GLuint texture_of(const std::shared_ptr<Surface>& surface) {
  return surface ? surface->texture() : 0;
}

}  // namespace

Batch::Batch(Gl& gl, Programs& programs, SurfacePool& pool, const Atlas& atlas)
    : records(gl),
      masks(gl, programs),
      gl_(gl),
      programs_(programs),
      pool_(pool),
      atlas_(atlas),
      quads_(gl, 3) {}

Batch::Pass& Batch::pass_at(std::size_t depth) {
  if (depth >= passes_.size()) passes_.resize(depth + 1);
  return passes_[depth];
}

void Batch::start_item(const Canvas& canvas, const std::shared_ptr<Surface>& picture) {
  Pass& pass = pass_at(canvas.depth);
  const bool conflicts = (pass.target != nullptr && pass.target != canvas.surface) ||
                         (picture && pass.picture && pass.picture != picture);
  if (conflicts || std::max(order_, records.end()) > most_pending || masks.line_count() > most_pending)
    flush();
  pass.target = canvas.surface;
  if (picture) pass.picture = picture;
  ++order_;
}

void Batch::add(const Canvas& canvas, const Rect& area, const Figure& figure, const Clips& clips) {
  if (sdk::is_empty(area)) return;
  Pass& pass = passes_[canvas.depth];
  List& list = pass.lists[static_cast<std::size_t>(canvas.blend)];
  list.instances.push_back({canvas.place(area), figure, clips.address, order_});
  list.features |= figure.features() | clips.features;
  pass.bounds = sdk::unite(pass.bounds, canvas.place(area));
}

void Batch::add_opaque(const Canvas& canvas, const Rect& area, smalti_color color) {
  start_item(canvas);
  Pass& pass = passes_[canvas.depth];
  pass.opaque.push_back({canvas.place(area), {.color = color}, Clips().address, order_});
  pass.bounds = sdk::unite(pass.bounds, canvas.place(area));
}

Canvas Batch::open_layer(const Canvas& parent, const Rect& area) {
  Pass& pass = pass_at(parent.depth);
  std::optional<Offset> shift = pass.packer.place(area);
  if (!shift) {
    if (pass.sheet) flush();
    // Most layers are shallow. Deep ones start small, because there may be hundreds of depths.
    const auto needed = std::bit_ceil<unsigned>(std::max(sdk::width(area), sdk::height(area)));
    const int side =
        std::min(tile_side,
                 std::max({static_cast<int>(needed), 2 * pass.packer.side(), parent.depth < 2 ? 1024 : 128}));
    if (side != pass.packer.side()) pass.sheet = pool_.borrow({0, 0, side, side});
    pass.packer = ShelfPacker(side);
    shift = pass.packer.place(area);
  }
  const Canvas canvas{pass.sheet.get(), *shift, parent.depth + 1};
  pass.uncleared.push_back(canvas.place(area));
  return canvas;
}

Offset Batch::keep_beneath(const Canvas& canvas, const Rect& area) {
  flush();
  if (!beneath_ || !sdk::encloses(beneath_->bounds(), at_origin(area))) beneath_ = pool_.borrow(area);
  beneath_->copy_from(*canvas.surface, canvas.place(area), {});
  return {-area.left, -area.top};
}

void Batch::flush() {
  masks.draw();
  if (records.end() > 0) records.upload();
  gl_.bind(Unit::atlas, atlas_.texture(), GL_TEXTURE_2D_ARRAY);
  gl_.bind(Unit::beneath, texture_of(beneath_));
  for (Pass& pass : passes_) {
    for (const Rect& area : pass.uncleared) pass.sheet->clear(area);
    pass.uncleared.clear();
  }
  for (auto pass = passes_.rbegin(); pass != passes_.rend(); ++pass) {
    if (!sdk::is_empty(pass->bounds)) draw(*pass);
    pass->target = nullptr;
    pass->picture = nullptr;
    pass->bounds = {};
  }
  order_ = 0;
}

void Batch::draw(Pass& pass) {
  pass.target->bind();
  gl_.bind(Unit::sheet, texture_of(pass.sheet));
  gl_.bind(Unit::picture, texture_of(pass.picture));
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
  for (const Blend blend : {Blend::erase, Blend::over, Blend::add}) {
    List& list = pass.lists[static_cast<std::size_t>(blend)];
    if (list.instances.empty()) continue;
    gl_.BlendFunc(blend == Blend::erase ? GL_ZERO : GL_ONE,
                  blend == Blend::add ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    programs_.use(Program::item, variant_with(std::exchange(list.features, 0)), pass.target->bounds());
    quads_.draw(list.instances.data(), list.instances.size());
    list.instances.clear();
  }
  gl_.Disable(GL_DEPTH_TEST);
}

void Batch::clear() {
  records.clear();
  masks.clear();
  beneath_ = nullptr;
  order_ = 0;
  for (Pass& pass : passes_) {
    pass.target = nullptr;
    pass.picture = pass.sheet = nullptr;
    pass.packer = ShelfPacker();
    pass.bounds = {};
    pass.opaque.clear();
    pass.uncleared.clear();
    for (List& list : pass.lists) {
      list.instances.clear();
      list.features = 0;
    }
  }
}

}  // namespace smalti::gl
