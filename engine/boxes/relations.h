// Relations among the generators, such as a1 + a3 == 2 a2 or (a2 + a3) % a1 == 0, in the shape.
//
// No bounds on the generators can tell where such a relation holds, since it also holds on shapes
// of every kind that have a common factor. But on a triple it is a whole combination of the shape's
// own relations, and the two factors of that combination are small fractions on most boxes.
#ifndef FROBSCAN_BOXES_RELATIONS_H
#define FROBSCAN_BOXES_RELATIONS_H

#include "engine/boxes/box_values.h"

// `truth` says whether a is 0. Gives the same truth, in a form that a box may see to be false.
int box_sharpen_zero(BoxProgram *r, int truth, int a);

// Likewise where `truth` says whether `modulus` divides a.
int box_sharpen_divides(BoxProgram *r, int truth, int modulus, int a);

#endif
