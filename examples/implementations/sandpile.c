/* Four functions in C, served over JSON lines.
 *
 *     cc -O2 -o sandpile examples/implementations/sandpile.c
 *     ewcheck validate --command ./sandpile
 *
 * All four take two lists of numbers, a shape and a configuration, so reading a request needs no
 * JSON library.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SIZE = 1000, UNBURNT = -1 };

typedef struct {
    int size;
    bool is_row[MAX_SIZE + 1];
    long degree[MAX_SIZE + 1];
    long height[MAX_SIZE + 1];
} Pile;

/* A row and a column share a cell when the row's label is the smaller. */
static bool adjacent(const Pile *pile, int u, int v) {
    int low = u < v ? u : v, high = u < v ? v : u;
    return pile->is_row[low] && !pile->is_row[high];
}

static void topple(Pile *pile, int vertex, long times) {
    pile->height[vertex] -= times * pile->degree[vertex];
    for (int other = 0; other <= pile->size; other++)
        if (adjacent(pile, vertex, other)) pile->height[other] += times;
}

/* Give each vertex the round in which it topples after the sink; return the number of rounds. */
static int burn(Pile pile, int round_of[]) {
    for (int v = 0; v <= pile.size; v++) round_of[v] = v == 0 ? 0 : UNBURNT;
    for (int round = 1;; round++) {
        bool spread = false;
        for (int v = 0; v <= pile.size; v++)
            if (round_of[v] == round - 1) topple(&pile, v, 1);
        for (int v = 1; v <= pile.size; v++)
            if (round_of[v] == UNBURNT && pile.height[v] >= pile.degree[v]) {
                round_of[v] = round;
                spread = true;
            }
        if (!spread) return round;
    }
}

static void print_heights(const Pile *pile) {
    for (int v = 1; v <= pile->size; v++) printf("%c%ld", v == 1 ? '[' : ',', pile->height[v]);
    printf("]");
}

static void is_recurrent(Pile *pile) {
    int round_of[MAX_SIZE + 1];
    bool all_burn = true;
    burn(*pile, round_of);
    for (int v = 1; v <= pile->size; v++) all_burn &= round_of[v] != UNBURNT;
    printf("%s", all_burn ? "true" : "false");
}

static void stabilize(Pile *pile) {
    for (bool moved = true; moved;) {
        moved = false;
        for (int v = 1; v <= pile->size; v++)
            if (pile->height[v] >= pile->degree[v]) {
                topple(pile, v, pile->height[v] / pile->degree[v]);
                moved = true;
            }
    }
    print_heights(pile);
}

static void canonical_toppling(Pile *pile) {
    int round_of[MAX_SIZE + 1], rounds = burn(*pile, round_of);
    printf("[[0]");
    for (int round = 1; round < rounds; round++) {
        const char *lead = ",[";
        for (int v = 1; v <= pile->size; v++)
            if (round_of[v] == round) {
                printf("%s%d", lead, v);
                lead = ",";
            }
        printf("]");
    }
    printf("]");
}

static void minrec(Pile *pile) {
    int round_of[MAX_SIZE + 1];
    burn(*pile, round_of);
    for (int v = 1; v <= pile->size; v++) {
        pile->height[v] = 0;
        for (int other = 1; other <= pile->size; other++)
            pile->height[v] += adjacent(pile, v, other) && round_of[other] > round_of[v];
    }
    print_heights(pile);
}

static const struct {
    const char *quoted_name;
    void (*print_result)(Pile *);
} FUNCTIONS[] = {
    {"\"is_recurrent\"", is_recurrent},
    {"\"stabilize\"", stabilize},
    {"\"canonical_toppling\"", canonical_toppling},
    {"\"minrec\"", minrec},
};
enum { FUNCTION_COUNT = sizeof FUNCTIONS / sizeof *FUNCTIONS };

/* Read up to MAX_SIZE numbers, as far as the next ']'. Return how many there were. */
static int read_list(char **text, long numbers[]) {
    int count = 0;
    *text += strcspn(*text, "0123456789");
    while (count < MAX_SIZE && **text >= '0' && **text <= '9') {
        numbers[count++] = strtol(*text, text, 10);
        *text += strspn(*text, ", ");
    }
    return count;
}

static bool read_pile(char *request, Pile *pile) {
    long shape[MAX_SIZE];
    char *text = strstr(request, "\"args\"");
    int rows = text ? read_list(&text, shape) : 0;
    if (rows == 0) return false;
    pile->size = read_list(&text, pile->height + 1);
    if (pile->size != rows + shape[0] - 1) return false;
    for (int i = 0; i < rows; i++) {
        if (shape[i] < 1 || shape[i] > shape[0]) return false;
        pile->is_row[i + shape[0] - shape[i]] = true;
    }
    for (int u = 0; u <= pile->size; u++)
        for (int v = 0; v <= pile->size; v++) pile->degree[u] += adjacent(pile, u, v);
    return true;
}

static void answer(char *request) {
    Pile pile = {0};
    if (strstr(request, "\"functions\"")) {
        for (int i = 0; i < FUNCTION_COUNT; i++)
            printf("%s%s", i ? "," : "\"result\":[", FUNCTIONS[i].quoted_name);
        printf("]");
        return;
    }
    for (int i = 0; i < FUNCTION_COUNT; i++)
        if (strstr(request, FUNCTIONS[i].quoted_name) && read_pile(request, &pile)) {
            printf("\"result\":");
            FUNCTIONS[i].print_result(&pile);
            return;
        }
    printf("\"error\":\"unknown function or bad arguments\"");
}

int main(void) {
    char *request = NULL;
    size_t capacity = 0;
    while (getline(&request, &capacity, stdin) > 0) {
        const char *id = strstr(request, "\"id\":");
        printf("{\"id\":%ld,", id ? strtol(id + strlen("\"id\":"), NULL, 10) : 0);
        answer(request);
        printf("}\n");
        /* Output to a pipe is buffered, and ewcheck waits for each answer. */
        fflush(stdout);
    }
    free(request);
    return 0;
}
