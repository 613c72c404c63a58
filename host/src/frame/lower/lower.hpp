// Lowers each kind of primitive to the few shapes and paints that a backend knows. All of CSS's painting
// rules that depend on device pixels are in this folder, so that no two backends can disagree about them.
#pragma once

#include "frame/item_emitter.hpp"

namespace smalti::detail {

void lower(const ItemEmitter& emitter, const BoxFill& fill);
void lower(const ItemEmitter& emitter, const Border& border);
void lower(const ItemEmitter& emitter, const NinePatch& patch);
void lower(const ItemEmitter& emitter, const BoxShadow& shadow);
void lower(const ItemEmitter& emitter, const PathFill& fill);
void lower(const ItemEmitter& emitter, const PathStroke& stroke);
void lower(const ItemEmitter& emitter, const Glyphs& glyphs, TextRendering rendering);
void lower(const ItemEmitter& emitter, const KeyedGlyphs& glyphs, TextRendering rendering);
void lower(const ItemEmitter& emitter, const DecorationLine& line);
/// `surfaces_out` is as in smalti_backdrop, and `surface` holds the pixels that there are to read.
void lower(const ItemEmitter& emitter, const BackdropFilter& filter, std::uint32_t surfaces_out,
           const smalti_pixel_rect& surface);
void lower(const ItemEmitter& emitter, const ScrollFrame& frame, const Scrollbars& style, Point offset);

/// Fills a figure with what lies beneath it, through filters that `to_pixels` measures.
void draw_backdrop(const ItemEmitter& emitter, Figure figure, std::span<const Filter> filters,
                   const Affine& to_pixels, std::uint32_t surfaces_out, const smalti_pixel_rect& surface);

/// The figure of a path, which points to the path's own data.
Figure path_figure(const ItemEmitter& emitter, const Path& path, FillRule rule,
                   const PathPlacement& placement);

}  // namespace smalti::detail
