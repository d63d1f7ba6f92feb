/* Running a circuit in either direction. Part of template.h. */

/* Members that are pushed together: as many rows of weights as the processor can prefetch. */
#define BUNCH 32

/* Members whose values are not zero. */
typedef struct {
    ALIGNED uint32_t values[BUNCH][PACK];
    const uint32_t *weights[BUNCH];
    int count;
    uint32_t skip;
} bunch;

INLINE void push_tile(sums *gates, const bunch *b, const uint32_t *targets, ptrdiff_t first,
                      const int width, const rur_modulus *m)
{
    sums tile[TILE_GATES];
    UNROLLED for (int j = 0; j < width; j++)
        tile[j] = gates[targets[first + j]];
    for (ptrdiff_t i = 0; i < b->count;) {
        for (ptrdiff_t stop = smaller(b->count, i + m->batch); i < stop; i++)
            UNROLLED for (int j = 0; j < width; j++)
                tile[j] = sums_add_product(tile[j], factor(b->weights[i][first + j]), b->values[i]);
        UNROLLED for (int j = 0; j < width; j++)
            tile[j] = sums_fold(tile[j], m);
    }
    UNROLLED for (int j = 0; j < width; j++)
        gates[targets[first + j]] = tile[j];
}

INLINE void push_bunch(sums *gates, const bunch *b, const uint32_t *targets, ptrdiff_t count,
                       const rur_modulus *m)
{
    ptrdiff_t first = b->skip;
    for (; first + TILE_GATES <= count; first += TILE_GATES)
        push_tile(gates, b, targets, first, TILE_GATES, m);
    for (; first < count; first++)
        push_tile(gates, b, targets, first, 1, m);
}

INLINE int is_zero(const uint32_t *pack)
{
    uint32_t any = 0;
    for (int lane = 0; lane < PACK; lane++)
        any |= pack[lane];
    return !any;
}

static TARGET void push(uint64_t *accumulators, const rur_circuit *circuit,
                        const rur_modulus *modulus)
{
    const rur_modulus m = *modulus; /* a copy, which no store can alias */
    sums *gates = (sums *)accumulators;
    bunch b;
    for (ptrdiff_t k = 0; k < circuit->block_count; k++) {
        rur_block block = circuit->blocks[k];
        const rur_member *member = circuit->members + block.first_member;
        for (const rur_member *end = member + block.member_count; member < end;) {
            for (b.count = 0; member < end && b.count < BUNCH; member++) {
                if (b.count == 0)
                    b.skip = member->skip;
                sums_store(b.values[b.count], gates[member->gate], &m);
                b.weights[b.count] = circuit->weights + member->weights;
                b.count += !is_zero(b.values[b.count]);
            }
            if (b.count)
                push_bunch(gates, &b, circuit->targets + block.first_target, block.target_count, &m);
        }
    }
}

static TARGET void settle(uint32_t *values, const uint64_t *accumulators, ptrdiff_t count,
                          const rur_modulus *modulus)
{
    const rur_modulus m = *modulus;
    for (ptrdiff_t gate = 0; gate < count; gate++)
        sums_store(values + gate * PACK, ((const sums *)accumulators)[gate], &m);
}

INLINE void pull_tile(uint32_t *values, const rur_member *members, const int height,
                      const uint32_t *weights, const uint32_t *targets, ptrdiff_t count,
                      const rur_modulus *m)
{
    sums tile[TILE_GATES];
    const uint32_t *rows[TILE_GATES];
    UNROLLED for (int i = 0; i < height; i++) {
        tile[i] = sums_load(values + (ptrdiff_t)members[i].gate * PACK);
        rows[i] = weights + members[i].weights;
    }
    for (ptrdiff_t j = members[0].skip; j < count;) {
        for (ptrdiff_t stop = smaller(count, j + m->batch); j < stop; j++) {
            const uint32_t *target = values + (ptrdiff_t)targets[j] * PACK;
            UNROLLED for (int i = 0; i < height; i++)
                tile[i] = sums_add_product(tile[i], factor(rows[i][j]), target);
        }
        UNROLLED for (int i = 0; i < height; i++)
            tile[i] = sums_fold(tile[i], m);
    }
    UNROLLED for (int i = 0; i < height; i++)
        sums_store(values + (ptrdiff_t)members[i].gate * PACK, tile[i], m);
}

static TARGET void pull(uint32_t *values, const rur_circuit *circuit, const rur_modulus *modulus)
{
    const rur_modulus m = *modulus;
    const uint32_t *weights = circuit->weights;
    for (ptrdiff_t k = circuit->block_count - 1; k >= 0; k--) {
        rur_block block = circuit->blocks[k];
        const uint32_t *targets = circuit->targets + block.first_target;
        const rur_member *member = circuit->members + block.first_member;
        const rur_member *end = member + block.member_count;
        for (; end - member >= TILE_GATES; member += TILE_GATES)
            pull_tile(values, member, TILE_GATES, weights, targets, block.target_count, &m);
        for (; end - member >= 3; member += 3)
            pull_tile(values, member, 3, weights, targets, block.target_count, &m);
        for (; member < end; member++)
            pull_tile(values, member, 1, weights, targets, block.target_count, &m);
    }
}
