/* How fast this machine is, in the two units of the cost model. */
#ifndef CRITD_SOLVER_ESTIMATE_CALIBRATION_H
#define CRITD_SOLVER_ESTIMATE_CALIBRATION_H

typedef struct {
    double narrow_product; /* seconds for a multiply-add of the kernel, for p below 2^16 */
    double wide_product;   /* and above */
    double scalar_step;    /* seconds for one step of a loop of look-ups and arithmetic */
} machine_speed;

/* A typical server, for work too small to be worth measuring. */
extern const machine_speed TYPICAL_SPEED;

/* Measured on the first call, in about two milliseconds. Thread-safe. */
machine_speed machine_speed_measured(void);

#endif
